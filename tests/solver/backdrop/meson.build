programs = {
  'difference': files('test-difference.c'),
  'paper': files('test-paper.c'),
  'screen': files('test-screen.c'),
}
