# The paper's part.
subdir('core')
subdir('algorithms')

# The solver that is built on it.
subdir('proofs')
subdir('strategies')
subdir('solver')
