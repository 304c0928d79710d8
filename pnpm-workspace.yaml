packages:
  - examples
  - packages/*
  - tooling/*
