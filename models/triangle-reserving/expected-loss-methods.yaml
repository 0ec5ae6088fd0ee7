title: Expected loss methods
practice: reserving
source: Bornhuetter and Ferguson, 1972; Benktander, 1976; Gluck, CAS Forum, 1997
about: >
  Five estimates of ultimate losses on one development pattern: the chain ladder, Bornhuetter-Ferguson, Benktander, and
  Cape Cod with and without decay. The losses and premiums are workers' compensation totals from the CAS loss reserve
  database of Meyers and Shi; the expected loss ratios and the other assumptions are made up.

include: [parts/triangle.yaml]

inputs:
  tail_factor: {value: 1.05, default: 1, min: 0.5, max: 10, format: "0.000"}
  annual_trend: {value: 2%, default: 0, min: -0.5, max: 0.5, format: "0.0%", label: Annual trend in the loss ratio}
  decay: {default: 0.75, min: 0, max: 1, format: "0.00", label: Weight of an origin a year away}
  benktander_iterations: {default: 2, min: 1, label: Benktander iterations}

tables:
  triangle:
    by: [origin, age]
    across: age
    columns:
      cumulative_loss:
        label: Cumulative paid losses
        format: "#,##0"
        optional: true
        source: CAS loss reserve database (Meyers and Shi)
    rows: |
      origin,      12,      24,      36,      48,      60,      72,      84,      96,     108,     120
      1988,    285804,  638532,  865100,  996363, 1084351, 1133188, 1169749, 1196917, 1229203, 1241715
      1989,    307720,  684140,  916996, 1065674, 1154072, 1210479, 1249886, 1291512, 1308706,
      1990,    320124,  757479, 1017144, 1169014, 1258975, 1315368, 1368374, 1394675,        ,
      1991,    347417,  793749, 1053414, 1209556, 1307164, 1381645, 1414747,        ,        ,
      1992,    342982,  781402, 1014982, 1172915, 1281864, 1328801,        ,        ,        ,
      1993,    342385,  743433,  959147, 1113314, 1187581,        ,        ,        ,        ,
      1994,    351060,  750392,  993751, 1114842,        ,        ,        ,        ,        ,
      1995,    343841,  768575,  962081,        ,        ,        ,        ,        ,        ,
      1996,    381484,  736040,        ,        ,        ,        ,        ,        ,        ,
      1997,    340132,        ,        ,        ,        ,        ,        ,        ,        ,
  premiums:
    by: [origin]
    columns:
      earned_premium: {format: "#,##0", min: 0, optional: ISBLANK(latest_loss), source: CAS loss reserve database (Meyers and Shi)}
      expected_loss_ratio: {format: "0.0%", min: 0, max: 5, optional: ISBLANK(latest_loss)}
    rows: |
      origin, earned_premium, expected_loss_ratio
      1988,   1691130,        0.78
      1989,   1797930,        0.78
      1990,   1880315,        0.78
      1991,   2064835,        0.76
      1992,   2189448,        0.72
      1993,   2482657,        0.68
      1994,   2594787,        0.66
      1995,   2616831,        0.66
      1996,   2420655,        0.68
      1997,   2207902,        0.7

formulas:
  development_factor: VOLUME_FACTOR(cumulative_loss over origin, age)
  cumulative_factor:
    formula: FACTOR_TO_ULTIMATE(development_factor, tail_factor, last_age over age)
    label: Factor to ultimate
  developed_share:
    formula: 1 / latest_factor
    label: Share developed
    format: "0.0%"
  expected_loss:
    formula: earned_premium * expected_loss_ratio
    label: Expected losses
    format: "#,##0"

  last_origin: MAX(origin over origin where KNOWN(latest_loss))
  trend_factor:
    formula: IF(KNOWN(latest_loss), (1 + annual_trend)^ORIGIN_YEARS(last_origin, origin))
    label: Trend to the last origin
    format: "0.000"
  trended_loss:
    formula: latest_loss * trend_factor
    label: Trended losses
    format: "#,##0"
  cape_cod_loss_ratio:
    formula: CAPE_COD_RATIO(trended_loss, latest_factor, earned_premium over origin)
    label: Cape Cod loss ratio
  detrended_loss_ratio:
    formula: cape_cod_loss_ratio / trend_factor
    label: Cape Cod loss ratio, detrended
    format: "0.0%"
  decayed_loss_ratio:
    formula: DECAYED_CAPE_COD_RATIO(trended_loss, latest_factor, earned_premium, decay over origin)
    label: Loss ratio with decay

  chain_ladder_ultimate:
    formula: latest_loss * latest_factor
    label: Chain ladder
    format: "#,##0"
  bf_ultimate:
    formula: BORNHUETTER_FERGUSON(latest_loss, latest_factor, expected_loss)
    label: Bornhuetter-Ferguson
    format: "#,##0"
  benktander_ultimate:
    formula: BENKTANDER(latest_loss, latest_factor, expected_loss, benktander_iterations)
    label: Benktander
    format: "#,##0"
  cape_cod_ultimate:
    formula: BORNHUETTER_FERGUSON(latest_loss, latest_factor, earned_premium * detrended_loss_ratio)
    label: Cape Cod
    format: "#,##0"
  decayed_cape_cod_ultimate:
    formula: BORNHUETTER_FERGUSON(latest_loss, latest_factor, earned_premium * decayed_loss_ratio / trend_factor)
    label: Cape Cod with decay
    format: "#,##0"

  chain_ladder_total_reserve:
    formula: SUM(chain_ladder_ultimate - latest_loss over origin where KNOWN(latest_loss))
    label: Chain ladder
    format: "#,##0"
  bf_total_reserve:
    formula: SUM(bf_ultimate - latest_loss over origin where KNOWN(latest_loss))
    label: Bornhuetter-Ferguson
    format: "#,##0"
  benktander_total_reserve:
    formula: SUM(benktander_ultimate - latest_loss over origin where KNOWN(latest_loss))
    label: Benktander
    format: "#,##0"
  cape_cod_total_reserve:
    formula: SUM(cape_cod_ultimate - latest_loss over origin where KNOWN(latest_loss))
    label: Cape Cod
    format: "#,##0"
  decayed_cape_cod_total_reserve:
    formula: SUM(decayed_cape_cod_ultimate - latest_loss over origin where KNOWN(latest_loss))
    label: Cape Cod with decay
    format: "#,##0"

checks:
  every origin with premium has losses, if only 0: IF(earned_premium > 0, KNOWN(latest_loss))
  the iterations are whole: benktander_iterations = INT(benktander_iterations)

exhibits:
  Summary:
    title: The methods side by side
    blocks:
      - down: origin
        show:
          - latest_loss
          - heading: Ultimate losses
            show: [chain_ladder_ultimate, bf_ultimate, benktander_ultimate, cape_cod_ultimate, decayed_cape_cod_ultimate]
        total: SUM
      - title: Total reserve
        show:
          - chain_ladder_total_reserve
          - bf_total_reserve
          - benktander_total_reserve
          - cape_cod_total_reserve
          - decayed_cape_cod_total_reserve
      - chart: line
        title: Ultimate losses
        x: origin
        show: [chain_ladder_ultimate, bf_ultimate, cape_cod_ultimate]
  Priors:
    title: Expected losses and loss ratios
    blocks:
      - down: origin
        show:
          - earned_premium
          - expected_loss_ratio
          - expected_loss
          - latest_factor
          - developed_share
          - trend_factor
          - trended_loss
          - detrended_loss_ratio
          - decayed_loss_ratio
        total: [earned_premium, expected_loss, trended_loss]
      - show: [annual_trend, decay, benktander_iterations, tail_factor, cape_cod_loss_ratio]
  Development:
    title: Losses and development factors
    blocks:
      - down: origin
        across: age
        show: [cumulative_loss]
      - down: origin
        across: age
        show: [link_ratio]
        heat: columns
      - as: rows
        across: age
        continue: true
        show: [development_factor, cumulative_factor]
