programs = {
  'motion': files('test-motion.c'),
}
