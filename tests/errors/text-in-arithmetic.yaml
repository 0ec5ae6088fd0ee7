inputs:
  line: motor
formulas:
  loaded: line * 1.1
