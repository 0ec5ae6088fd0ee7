tables:
  losses:
    by: [origin]
    file: "C:\data\losses.csv"
