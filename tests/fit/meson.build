# fit-FOLDER prints solver/FOLDER/fitted.c. `./run fit` runs them.
foreach folder : ['locate', 'automatic']
  executable('fit-' + folder, folder + '.c', 'blend.c', 'regression.c', '../bench/cases.c',
    dependencies: support)
endforeach
executable('fit-backdrop', 'backdrop.c', 'paper-shots.c', 'regression.c',
  '../bench/cases.c', '../bench/subject.c', dependencies: support)
