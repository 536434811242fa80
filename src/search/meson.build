subdir('core')
subdir('algorithms')
subdir('exact')
subdir('portfolio')

units += {
  'src/search': [
    'algorithm_table.cpp',
    'distinct_list.cpp',
    'plan.cpp',
    'solve.cpp',
  ],
}
