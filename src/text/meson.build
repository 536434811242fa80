units += {
  'src/text': [
    'archive.cpp',
    'decode.cpp',
    'decompress.cpp',
    'file_name.cpp',
    'reading.cpp',
    'source.cpp',
    'text.cpp',
  ],
}
