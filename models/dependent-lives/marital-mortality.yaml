title: Mortality of the married and the widowed, from census counts
practice: life
source: Michel Denuit and Anne Cornet, "Multilife Premium Calculation with Dependent Future Lifetimes", Journal of Actuarial Practice 7, 1999
about: >
  How much more slowly married people die than the population, and how much faster widowed people do, by least squares through the
  origin on one year's counts. The Makeham laws are the paper's; it does not print its counts, so these are made up.

tables:
  makeham:
    by: [sex]
    columns:
      makeham_s: {label: Makeham's s, format: "0.000000000", min: 0, max: 1}
      makeham_g: {label: Makeham's g, format: "0.000000000", min: 0, max: 1}
      makeham_c: {label: Makeham's c, format: "0.000000000", min: 1, max: 2}
    rows: |
      sex,    makeham_s,      makeham_g,      makeham_c
      male,   0.999408439685, 0.999598683466, 1.102904035923
      female, 0.999767237352, 0.999831430984, 1.106730646873
  census:
    by: [sex, age]
    columns:
      married_start: {label: On 1 January, format: "#,##0", min: 0}
      married_deaths: {label: Deaths, format: "#,##0", min: 0}
      marriages: {format: "#,##0", min: 0}
      divorces: {format: "#,##0", min: 0}
      widowed_start: {label: On 1 January, format: "#,##0", min: 0}
      widowed_end: {label: A year later, format: "#,##0", min: 0}
      widowed_deaths: {label: Deaths, format: "#,##0", min: 0}
      remarriages: {format: "#,##0", min: 0}
    rows: |
      sex,    age, married_start, married_deaths, marriages, divorces, widowed_start, widowed_end, widowed_deaths, remarriages
      male,   68,  33325,         1026,           80,        58,       3409,          3617,        120,            13
      male,   69,  34368,         1109,           82,        57,       3926,          4101,        184,            13
      male,   70,  32935,         1162,           95,        58,       4201,          4365,        199,            20
      male,   71,  32485,         1339,           90,        63,       4147,          4147,        225,            19
      male,   72,  29257,         1314,           102,       43,       4747,          4816,        314,            24
      male,   73,  27973,         1322,           94,        64,       4816,          4906,        294,            19
      male,   74,  28433,         1537,           99,        53,       5419,          5442,        397,            22
      male,   75,  26908,         1646,           93,        66,       5646,          5650,        443,            22
      female, 68,  35879,         561,            120,       65,       13660,         14686,       244,            51
      female, 69,  32458,         556,            141,       61,       15039,         15997,       303,            75
      female, 70,  31203,         610,            133,       58,       15973,         16968,       368,            47
      female, 71,  30476,         638,            137,       59,       17570,         18571,       457,            67
      female, 72,  30420,         734,            163,       64,       19392,         20365,       547,            89
      female, 73,  30019,         811,            134,       71,       19835,         20750,       624,            75
      female, 74,  27533,         801,            158,       55,       21064,         22068,       720,            90
      female, 75,  26428,         805,            147,       66,       22958,         23891,       914,            79

functions:
  HAZARD(deaths, start, end):
    about: Deaths over the years lived, when the count changes at a steady rate.
    formula: IF(end = start, deaths / start, deaths * LN(end / start) / (end - start))
    format: "0.00000"
  RELATIVE_HAZARD(hazard[age], base[age] over age): SUM(base * hazard over age) / SUM(base^2 over age)

formulas:
  newly_widowed: {formula: widowed_end - widowed_start + widowed_deaths + remarriages, format: "#,##0"}
  married_end:
    formula: married_start - married_deaths - newly_widowed + marriages - divorces
    label: A year later
    format: "#,##0"
  married_hazard: {formula: "HAZARD(married_deaths, married_start, married_end)", label: Married}
  widowed_hazard: {formula: "HAZARD(widowed_deaths, widowed_start, widowed_end)", label: Widowed}
  population_hazard:
    formula: -LN(makeham_s) - LN(makeham_g) * makeham_c^age * (makeham_c - 1)
    label: Population
    format: "0.00000"
  married_discount: {formula: "1 - RELATIVE_HAZARD(married_hazard, population_hazard over age)", format: "0.00%"}
  widowed_loading: {formula: "RELATIVE_HAZARD(widowed_hazard, population_hazard over age) - 1", format: "0.00%"}

checks:
  the counts add up: AND(newly_widowed >= 0, married_end > 0)

exhibits:
  Adjustments:
    title: Mortality by marital status
    blocks:
      - down: sex
        show: [married_discount, widowed_loading]
      - down: [sex, age]
        show:
          - heading: Hazard
            show: [married_hazard, widowed_hazard, population_hazard]
      - {chart: line, title: Hazards, x: age, per: sex, show: [married_hazard, widowed_hazard, population_hazard]}
  Census:
    title: One year's counts
    blocks:
      - down: [sex, age]
        total: SUM
        show:
          - heading: Married
            show: [married_start, married_deaths, newly_widowed, marriages, divorces, married_end]
          - heading: Widowed
            show: [widowed_start, widowed_deaths, remarriages, widowed_end]
