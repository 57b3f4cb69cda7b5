programs = {
  'graph': files('test-graph.c'),
  'blur': files('test-blur.c'),
  'distance': files('test-distance.c'),
  'morphology': files('test-morphology.c'),
  'pieces': files('test-pieces.c'),
}
