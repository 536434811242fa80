parts += static_library(
  'text',
  'decode.cpp',
  'file_name.cpp',
  'reading.cpp',
  'source.cpp',
  'text.cpp',
  kwargs: joined,
)
