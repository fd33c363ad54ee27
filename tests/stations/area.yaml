# Three passing places on a single line.
format: 1
name: Test Area
posts:
  P: {station: ../acceptance/brzezina.yaml}
  Q: {station: ../acceptance/brzezina.yaml}
  R: {station: ../acceptance/brzezina.yaml}
links:
  - [P:X, Q:W]
  - [Q:X, R:W]
