# The most that may be deferred, and the figures of the actuary's opinion.

inputs:
  dpae_cap_share: {value: 30%, label: Cap on DPAE, format: "0%", min: 0, max: 1}

formulas:
  net_allowed_equity:
    formula: FIRST(net_equity over view where is_discounted = (net_premium_deficiency = 0))
    note: With a premium deficiency the regulator allows no credit for investment income.
    format: "#,##0"
  gross_allowed_equity:
    formula: FIRST(gross_equity over view where is_discounted = (gross_premium_deficiency = 0))
    format: "#,##0"
  net_maximum_dpae:
    formula: MAX(0, MIN(dpae_cap_share * net_total_unearned_premium, net_allowed_equity))
    label: Net maximum DPAE
    format: "#,##0"
  gross_maximum_dpae:
    formula: MAX(0, MIN(dpae_cap_share * gross_total_unearned_premium, gross_allowed_equity))
    label: Gross maximum DPAE
    format: "#,##0"

exhibits:
  Appendix H:
    title: Figures for the opinion
    subtitle: At {{ valuation_date | d mmmm yyyy }} ($000s)
    blocks:
      - as: rows
        show:
          - heading: Net of reinsurance
            show:
              - label: Unearned premium
                beside: {Booked: net_total_unearned_premium}
              - label: Premium liabilities, discounted
                format: "#,##0"
                beside:
                  Estimated: FIRST(net_premium_liability over view where is_discounted = 1)
              - label: DPAE
                beside: {Booked: net_booked_dpae}
              - label: Equity allowed
                beside: {Estimated: net_allowed_equity}
              - label: Maximum DPAE
                beside: {Estimated: net_maximum_dpae}
              - label: Premium deficiency
                beside: {Estimated: net_premium_deficiency}
          - heading: Gross of reinsurance
            show:
              - label: Unearned premium
                beside: {Booked: gross_total_unearned_premium}
              - label: Premium liabilities, discounted
                format: "#,##0"
                beside:
                  Estimated: FIRST(gross_premium_liability over view where is_discounted = 1)
              - label: DPAE
                beside: {Booked: gross_booked_dpae}
              - label: Equity allowed
                beside: {Estimated: gross_allowed_equity}
              - label: Maximum DPAE
                beside: {Estimated: gross_maximum_dpae}
              - label: Premium deficiency
                beside: {Estimated: gross_premium_deficiency}
