inputs:
  rate: 5%
	years: 10
