install_subdir(
  'mewc_study',
  install_dir: python.get_install_dir(),
  exclude_directories: ['__pycache__', 'report/__pycache__'],
  install_tag: 'python-runtime',
)
python.install_sources(
  '../data/instances.tsv',
  '../data/known-values.tsv',
  '../data/paper-table-1.tsv',
  '../data/paper-tables-2-3.tsv',
  subdir: 'mewc_study/data',
)
