formulas:
  year: 2024
  heading: CONCAT("Year: ", year)
