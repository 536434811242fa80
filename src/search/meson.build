subdir('core')
subdir('algorithms')
subdir('exact')
subdir('portfolio')

units += {
  'src/search': [
    'algorithm_table.cpp',
    'plan.cpp',
    'solve.cpp',
  ],
}
