units += {
  'src/text': [
    'decode.cpp',
    'file_name.cpp',
    'reading.cpp',
    'source.cpp',
    'text.cpp',
  ],
}
