programs = {
  'difference': files('test-difference.c'),
  'paper': files('test-paper.c'),
  'retouch': files('test-retouch.c'),
  'screen': files('test-screen.c'),
}
