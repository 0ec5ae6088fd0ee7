formulas:
  heading: "AY " & 2024
