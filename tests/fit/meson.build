# fit-FOLDER prints solver/FOLDER/fitted.c. `./run fit` runs them.
foreach folder : ['locate']
  executable('fit-' + folder, folder + '.c', 'regression.c', dependencies: support)
endforeach
