programs = {
  'difference': files('test-difference.c'),
  'screen': files('test-screen.c'),
}
