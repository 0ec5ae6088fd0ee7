title: NAIC property/casualty risk-based capital
practice: capital and finance
source: Sholom Feldblum, "NAIC Property/Casualty Insurance Company Risk-Based Capital Requirements", PCAS LXXXIII, 1996
about: >
  The least capital that US regulators accept, from annual statement figures. Charges fall into six groups, a square root allows for their
  independence, and capital is compared with multiples of the result. Every regulatory factor is an input, as of 1995. The paper's Exhibit 13
  miscopies the reserve charge, so its total differs from this one. The two issuers whose names start with "added" are made up.

include: [parts/rates.yaml, parts/action.yaml]

inputs:
  bond_issuers: {value: 227, min: 1, label: Issuers of bonds}
  concentration_count: {value: 10, min: 0, label: Largest issuers charged again}
  off_balance_factor: {value: 0.01, min: 0, max: 1, format: "0.0%"}
  reinsurance_factor: {value: 0.1, min: 0, max: 1, format: "0.0%"}
  company_credibility: {value: 0.5, min: 0, max: 1, format: "0.0%"}
  expense_ratio: {value: 0.25, min: 0, max: 1, format: "0.0%"}
  direct_offset: {value: 0.3, min: 0, max: 1, format: "0.0%"}
  assumed_offset: {value: 0.15, min: 0, max: 1, format: "0.0%"}
  claims_made_offset: {value: 0.2, min: 0, max: 1, format: "0.0%"}
  concentration_weight: {value: 0.3, min: 0, max: 1, format: "0.0%"}
  growth_cap: {value: 0.4, min: 0, max: 1, format: "0.0%"}
  normal_growth: {value: 0.1, min: 0, max: 1, format: "0.0%"}
  reserve_growth_multiplier: {value: 0.45, min: 0, max: 1, format: "0.0%"}
  premium_growth_multiplier: {value: 0.225, min: 0, max: 1, format: "0.0%"}
  control_share: {value: 0.45, min: 0, max: 1, format: "0.0%"}
  growth_years: {value: 3, min: 1}
  surplus: {value: 1335000000, format: "#,##0"}
  nontabular_discount: {value: 0, min: 0, format: "#,##0"}

tables:
  asset_classes:
    by: [asset_class]
    columns:
      statement_value: {format: "#,##0"}
      asset_factor: {label: Factor, format: "0.000", min: 0, max: 1}
      asset_group: {label: Group, note: Either fixed_income or equity}
      in_size_factor: {min: 0, max: 1}
      concentration_factor: {format: "0.000", min: 0, max: 1}
    file: full-formula/asset_classes.csv
  issuer_tiers:
    by: [tier]
    columns:
      tier_floor: {label: Above, min: 0}
      tier_ceiling: {label: Up to, min: 0, optional: true}
      tier_weight: {label: Weight, format: "0.0", min: 0}
    rows: |
      tier, tier_floor, tier_ceiling, tier_weight
      1,    0,          50,           2.5
      2,    50,         100,          1.3
      3,    100,        400,          1
      4,    400,        ,             0.9
  holdings:
    by: [issuer, asset_class]
    columns:
      holding_value: {format: "#,##0", optional: true}
    file: full-formula/holdings.csv
  affiliates:
    by: [affiliate]
    columns:
      kind: {}
      affiliate_rbc: {label: The affiliate's requirement, format: "#,##0", min: 0}
      common_value: {label: Common stock held, format: "#,##0"}
      common_outstanding: {label: Common stock outstanding, format: "#,##0", min: 0}
      preferred_value: {label: Preferred stock held, format: "#,##0"}
      bond_value: {label: Bonds held, format: "#,##0"}
    rows: |
      affiliate,   kind,                  affiliate_rbc, common_value, common_outstanding, preferred_value, bond_value
      fenway,      direct_insurer,        131450121,     157869234,    157869234,          0,               0
      writeit_re,  direct_insurer,        87593214,      72468911,     72468911,           5100000,         15275625
      minuteman,   indirect_insurer,      245126894,     437791578,    564892359,          0,               0
      goldfinger,  investment_subsidiary, 17500000,      125000000,    125000000,          0,               0
      zzz_holding, holding_company,       0,             42159610,     0,                  0,               0
      norton,      alien_insurer,         0,             57750268,     0,                  0,               0
  affiliate_types:
    by: [affiliate_kind]
    columns:
      flat_factor: {format: "0.000", min: 0, max: 1, optional: true}
      is_insurer: {min: 0, max: 1}
    rows: |
      affiliate_kind,        flat_factor, is_insurer
      direct_insurer,        ,            1
      indirect_insurer,      ,            1
      investment_subsidiary, ,            0
      holding_company,       0.225,       0
      alien_insurer,         0.5,         1
      non_insurer,           0.225,       0
  off_balance_items:
    by: [off_balance_item]
    columns:
      off_balance_value: {label: Value, format: "#,##0"}
    rows: |
      off_balance_item,       off_balance_value
      non_controlled_assets,  0
      affiliate_guarantees,   0
      contingent_liabilities, 15000000
  reinsurance:
    by: [reinsurer_group]
    columns:
      recoverable: {format: "#,##0"}
      schedule_f_penalty: {label: Schedule F penalty, format: "#,##0", min: 0}
    rows: |
      reinsurer_group,                 recoverable, schedule_f_penalty
      authorized_alien_affiliated,     5000000,     0
      authorized_us_unaffiliated,      20000000,    1500000
      authorized_voluntary_pools,      15000000,    0
      authorized_alien_unaffiliated,   0,           0
      unauthorized_alien_affiliated,   0,           0
      unauthorized_us_unaffiliated,    10000000,    2000000
      unauthorized_voluntary_pools,    0,           0
      unauthorized_alien_unaffiliated, 7500000,     6500000
  receivables:
    by: [receivable]
    columns:
      receivable_value: {label: Value, format: "#,##0"}
      receivable_factor: {label: Factor, format: "0.000", min: 0, max: 1}
    rows: |
      receivable,             receivable_value, receivable_factor
      income_tax,             0,                0.05
      accrued_income,         1000000,          0.01
      due_from_affiliates,    2000000,          0.05
      uninsured_health_plans, 0,                0.05
      other_write_ins,        500000,           0.05
  lines:
    by: [line]
    columns:
      industry_development: {format: "0.000", min: 0, max: 5}
      industry_reserve_percent: {label: Industry worst development, format: "0.000", min: -1, max: 3}
      reserve_discount_factor: {label: Discount factor for reserves, format: "0.000", min: 0, max: 1}
      industry_loss_ratio: {format: "0.000", min: 0, max: 5}
      industry_worst_loss_ratio: {format: "0.000", min: 0, max: 5}
      premium_discount_factor: {label: Discount factor for premium, format: "0.000", min: 0, max: 1}
      company_development: {format: "0.000", min: 0, max: 5}
      company_loss_ratio: {format: "0.000", min: 0, max: 5}
      reserves: {format: "#,##0"}
      other_discount: {label: Discount already taken, format: "#,##0", min: 0}
      written_premium: {format: "#,##0"}
      reserve_direct_share: {format: "0.0%", min: 0, max: 1}
      reserve_assumed_share: {format: "0.0%", min: 0, max: 1}
      reserve_claims_made_share: {format: "0.0%", min: 0, max: 1}
      premium_direct_share: {format: "0.0%", min: 0, max: 1}
      premium_assumed_share: {format: "0.0%", min: 0, max: 1}
      premium_claims_made_share: {format: "0.0%", min: 0, max: 1}
    file: full-formula/lines.csv
  premium_history:
    by: [year]
    columns:
      group_premium: {format: "#,##0", min: 0}
    rows: |
      year, group_premium
      1992, 3214750000
      1993, 3664815000
      1994, 4287833550
      1995, 5059643589
  action_levels:
    by: [level]
    columns:
      level_multiple: {label: Multiple, format: "0%", min: 0, max: 10}
    rows: |
      level,              level_multiple
      company_action,     2
      regulatory_action,  1.5
      authorized_control, 1
      mandatory_control,  0.7

functions:
  CONCENTRATION(volume[line], weight over line): 1 - weight + weight * MAX(volume over line) / SUM(volume over line)

formulas:
  # Assets
  is_equity: asset_group = "equity"
  asset_charge: {formula: statement_value * asset_factor, label: Charge, format: "#,##0"}
  fixed_income_charge: {formula: SUM(asset_charge over asset_class where NOT(is_equity)), format: "#,##0"}
  equity_charge: {formula: SUM(asset_charge over asset_class where is_equity), format: "#,##0"}
  size_factor_base: {formula: SUM(asset_charge over asset_class where in_size_factor = 1), label: Charges subject to the size factor, format: "#,##0"}
  tier_issuers: {formula: "MAX(0, MIN(bond_issuers, IFBLANK(tier_ceiling, bond_issuers)) - tier_floor)", label: Issuers, format: "#,##0"}
  bond_size_factor: {formula: SUM(tier_issuers * tier_weight over tier) / bond_issuers - 1, format: "0.0000"}
  bond_size_charge: {formula: bond_size_factor * size_factor_base, format: "#,##0"}

  holding: IFBLANK(holding_value, 0)
  issuer_exposure: {formula: SUM(holding over asset_class where concentration_factor > 0), label: Holdings, format: "#,##0"}
  issuer_rank: {formula: RANK.UNIQUE(issuer_exposure over issuer), label: Rank}
  holding_charge: IF(issuer_rank <= concentration_count, holding * concentration_factor, 0)
  issuer_charge: {formula: SUM(holding_charge over asset_class), label: Charge, format: "#,##0"}
  fixed_income_concentration: {formula: "SUM(holding_charge over issuer, asset_class where NOT(is_equity))", format: "#,##0"}
  equity_concentration: {formula: "SUM(holding_charge over issuer, asset_class where is_equity)", format: "#,##0"}

  # Affiliates. Without a flat factor, the owned share of an affiliate's own requirement is poured into the holdings in turn.
  affiliate_factor: flat_factor[affiliate_kind = kind]
  is_insurance_affiliate: is_insurer[affiliate_kind = kind] = 1
  owned_share: {formula: "IF(common_outstanding = 0, 1, common_value / common_outstanding)", format: "0.0%"}
  owned_rbc: {formula: affiliate_rbc * owned_share, label: Share of its requirement, format: "#,##0"}
  common_charge: {formula: "IFBLANK(affiliate_factor * common_value, MIN(owned_rbc, common_value))", label: Common, format: "#,##0"}
  preferred_charge: {formula: "IFBLANK(affiliate_factor * preferred_value, MIN(owned_rbc - common_charge, preferred_value))", label: Preferred, format: "#,##0"}
  bond_charge: {formula: "IFBLANK(affiliate_factor * bond_value, MIN(owned_rbc - common_charge - preferred_charge, bond_value))", label: Bonds, format: "#,##0"}
  affiliate_charge: {formula: common_charge + preferred_charge + bond_charge, label: Total, format: "#,##0"}
  total_affiliate_charge: {formula: SUM(affiliate_charge over affiliate), format: "#,##0"}
  insurance_affiliates: {formula: SUM(affiliate_charge over affiliate where is_insurance_affiliate), format: "#,##0"}
  other_affiliate_bonds: {formula: SUM(bond_charge over affiliate where NOT(is_insurance_affiliate)), label: Bonds of other affiliates, format: "#,##0"}
  other_affiliate_stock: {formula: SUM(common_charge + preferred_charge over affiliate where NOT(is_insurance_affiliate)), label: Stock of other affiliates, format: "#,##0"}
  off_balance_charge: {formula: SUM(off_balance_value over off_balance_item) * off_balance_factor, label: Items off the balance sheet, format: "#,##0"}

  # Credit
  reinsurance_charge: {formula: "MAX(0, recoverable - schedule_f_penalty) * reinsurance_factor", label: Charge, format: "#,##0"}
  total_reinsurance_charge: {formula: SUM(reinsurance_charge over reinsurer_group), format: "#,##0"}
  receivable_charge: {formula: receivable_value * receivable_factor, label: Charge, format: "#,##0"}
  credit_charge: {formula: total_reinsurance_charge + SUM(receivable_charge over receivable), format: "#,##0"}

  # Growth. Its factors are rounded to nine decimals first, so that an exact half rounds up.
  growth_rate: {formula: group_premium / PREV(group_premium over year) - 1, format: "0.0%"}
  average_growth: {formula: "AVERAGE_OF_LATEST(growth_rate, growth_years over year)", format: "0.0%"}
  excess_growth: {formula: "MAX(0, MIN(average_growth, growth_cap) - normal_growth)", format: "0.0%"}

  # Reserves
  base_reserve_charge: {formula: reserve_rate * (reserves + other_discount), label: Base charge, format: "#,##0"}
  reserve_loss_sensitive_credit:
    formula: base_reserve_charge * (direct_offset * reserve_direct_share + assumed_offset * reserve_assumed_share)
    label: Credit for loss-sensitive business
    format: "#,##0"
  reserve_claims_made_credit: {formula: base_reserve_charge * claims_made_offset * reserve_claims_made_share, label: Credit for claims-made business, format: "#,##0"}
  reserve_charge: {formula: base_reserve_charge - reserve_loss_sensitive_credit - reserve_claims_made_credit, format: "#,##0"}
  total_reserve_charge: {formula: SUM(reserve_charge over line), format: "#,##0"}
  reserve_concentration: {formula: "CONCENTRATION(reserves, concentration_weight over line)", label: Factor for concentration, format: "0.00000"}
  net_reserve_charge: {formula: total_reserve_charge * reserve_concentration, format: "#,##0"}
  reserve_growth_factor: {formula: "ROUND(ROUND(excess_growth * reserve_growth_multiplier, 9), 3)", format: "0.000"}
  reserve_growth_charge: {formula: reserve_growth_factor * SUM(reserves over line), format: "#,##0"}

  # Premium
  base_premium_charge: {formula: premium_rate * written_premium, label: Base charge, format: "#,##0"}
  premium_loss_sensitive_credit:
    formula: base_premium_charge * (direct_offset * premium_direct_share + assumed_offset * premium_assumed_share)
    label: Credit for loss-sensitive business
    format: "#,##0"
  premium_claims_made_credit: {formula: base_premium_charge * claims_made_offset * premium_claims_made_share, label: Credit for claims-made business, format: "#,##0"}
  premium_charge: {formula: base_premium_charge - premium_loss_sensitive_credit - premium_claims_made_credit, format: "#,##0"}
  total_premium_charge: {formula: SUM(premium_charge over line), format: "#,##0"}
  premium_concentration: {formula: "CONCENTRATION(written_premium, concentration_weight over line)", label: Factor for concentration, format: "0.00000"}
  net_premium_charge: {formula: total_premium_charge * premium_concentration, format: "#,##0"}
  premium_growth_factor: {formula: "ROUND(ROUND(excess_growth * premium_growth_multiplier, 9), 3)", format: "0.000"}
  premium_growth_charge: {formula: premium_growth_factor * SUM(written_premium over line), format: "#,##0"}

  r0_charge: {formula: insurance_affiliates + off_balance_charge, label: R0, format: "#,##0"}
  r1_charge: {formula: fixed_income_charge + bond_size_charge + fixed_income_concentration + other_affiliate_bonds, label: R1, format: "#,##0"}
  r2_charge: {formula: equity_charge + equity_concentration + other_affiliate_stock, label: R2, format: "#,##0"}
  r3_charge: {formula: credit_charge / 2, label: R3, format: "#,##0"}
  r4_charge: {formula: r3_charge + net_reserve_charge + reserve_growth_charge, label: R4, format: "#,##0"}
  r5_charge: {formula: net_premium_charge + premium_growth_charge, label: R5, format: "#,##0"}
  total_rbc: {formula: r0_charge + SQRT(r1_charge^2 + r2_charge^2 + r3_charge^2 + r4_charge^2 + r5_charge^2), label: Risk-based capital after covariance, format: "#,##0"}

checks:
  each asset is fixed income or equity: OR(is_equity, asset_group = "fixed_income")
  the tiers hold every issuer: SUM(tier_issuers over tier) = bond_issuers
  the premium history has consecutive years: NEXT(year over year) = year + 1

exhibits:
  Exhibits 13 and 14:
    title: Risk-based capital and the level of action
    blocks:
      - as: rows
        show:
          - heading: Affiliates and guarantees
            show: [insurance_affiliates, off_balance_charge, {value: r0_charge, emphasis: true}]
          - heading: Fixed income
            show: [fixed_income_charge, bond_size_charge, fixed_income_concentration, other_affiliate_bonds, {value: r1_charge, emphasis: true}]
          - heading: Equity
            show: [equity_charge, equity_concentration, other_affiliate_stock, {value: r2_charge, emphasis: true}]
          - heading: Credit
            show: [credit_charge, {value: r3_charge, emphasis: true}]
          - heading: Reserves
            show: [net_reserve_charge, reserve_growth_charge, {value: r4_charge, emphasis: true}]
          - heading: Written premium
            show: [net_premium_charge, premium_growth_charge, {value: r5_charge, emphasis: true}]
          - heading: Capital
            show: [total_rbc, authorized_control_rbc, surplus, nontabular_discount, adjusted_capital, rbc_ratio, action_level]
      - {down: level, show: [level_multiple, level_threshold]}
  Exhibits 1 to 5:
    title: Invested assets
    blocks:
      - down: [asset_group, asset_class]
        show: [statement_value, asset_factor, asset_charge]
        total: [statement_value, asset_charge]
      - title: The bond size factor
        down: tier
        show: [tier_floor, tier_ceiling, {value: tier_issuers, total: SUM}, tier_weight]
      - show: [bond_size_factor, size_factor_base]
      - title: The largest issuers
        down: issuer
        sort: issuer_rank
        show: [issuer_rank, issuer_exposure, issuer_charge]
        total: [issuer_exposure, issuer_charge]
  Exhibits 6 and 7:
    title: Affiliates
    blocks:
      - down: [kind, affiliate]
        show:
          - affiliate_rbc
          - owned_share
          - owned_rbc
          - heading: Charge
            show: [common_charge, preferred_charge, bond_charge, affiliate_charge]
        total: [common_charge, preferred_charge, bond_charge, affiliate_charge]
  Exhibits 8 and 11:
    title: Credit risk, and items off the balance sheet
    blocks:
      - {down: reinsurer_group, show: [recoverable, schedule_f_penalty, reinsurance_charge], total: SUM}
      - {down: receivable, show: [receivable_value, receivable_factor, receivable_charge], total: [receivable_value, receivable_charge]}
      - {down: off_balance_item, show: [off_balance_value], total: SUM}
  Exhibit 9:
    title: Reserves
    blocks:
      - as: rows
        across: line
        total: [reserves, base_reserve_charge, reserve_loss_sensitive_credit, reserve_claims_made_credit, reserve_charge]
        show:
          - industry_development
          - company_development
          - development_ratio
          - industry_reserve_percent
          - company_reserve_percent
          - reserve_discount_factor
          - reserve_rate
          - reserves
          - other_discount
          - base_reserve_charge
          - reserve_loss_sensitive_credit
          - reserve_claims_made_credit
          - reserve_charge
      - show: [total_reserve_charge, reserve_concentration]
  Exhibit 10:
    title: Written premium
    blocks:
      - as: rows
        across: line
        total: [written_premium, base_premium_charge, premium_loss_sensitive_credit, premium_claims_made_credit, premium_charge]
        show:
          - industry_loss_ratio
          - company_loss_ratio
          - loss_ratio_ratio
          - industry_worst_loss_ratio
          - company_worst_loss_ratio
          - premium_discount_factor
          - premium_rate
          - written_premium
          - base_premium_charge
          - premium_loss_sensitive_credit
          - premium_claims_made_credit
          - premium_charge
      - show: [total_premium_charge, premium_concentration]
  Exhibit 12:
    title: Growth
    blocks:
      - {down: year, show: [group_premium, growth_rate]}
      - show: [average_growth, excess_growth, reserve_growth_factor, premium_growth_factor]
