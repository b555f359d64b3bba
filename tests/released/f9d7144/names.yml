# Public names that programs may rely on.
lifetest: >
  AcceleratedPlanResult DemonstrationResult FitResult InputError LifeData PlanResult demonstrate fit plan
  plan_accelerated
plan parameters: >
  distribution shape sigma scale mu point known_shape prior planning_prior units stop_time stop_failures
  stop_fraction group remove inspect_every replacement quantile failing_by mean precision half_width lower_within
  upper_within level assurance solve unit_cost hour_cost failure_cost max_units max_time method interval robustness
  tests seed jobs scheduler after running time status count lower upper failed_value ignore decimal encoding sheet
plan keys: >
  summary warnings units failures failures_se precision precision_se probability_met probability_met_se criterion
  target level method average approximate_precision simulated_precision simulated_precision_se median_precision
  median_precision_se probability_no_result probability_no_result_se duration duration_se duration_90 duration_90_se
  tests seed stop_time stop_failures solved solved_se variance_factor variance_factor_sigma units_without_prior
  precision_so_far cost cost_se frontier robustness
fit parameters: >
  data distribution shape sigma known_shape prior quantile failing_by mean level interval posterior compare stress
  relation temperature use_stress units stop_time stop_failures replacement seed steps time status count lower upper
  failed_value ignore decimal encoding sheet
fit keys: >
  summary warnings units failures reading distribution method level mu sigma slope se_mu se_sigma se_slope shape
  scale loglik estimate lower upper estimate_se lower_se upper_se posterior_mean predictive_lower predictive_upper
  effective_sample_size comparison
plan-accelerated parameters: >
  distribution shape sigma scale mu point known_shape prior planning_prior relation temperature slope use_stress
  max_stress min_stress design allocation units stop_time stop_failures stop_fraction quantile failing_by mean
  precision half_width lower_within upper_within level assurance method interval tests seed jobs scheduler
plan-accelerated keys: >
  summary warnings units failures failures_se precision precision_se probability_met probability_met_se criterion
  target level method average approximate_precision simulated_precision simulated_precision_se median_precision
  median_precision_se probability_no_result probability_no_result_se duration duration_se duration_90 duration_90_se
  tests seed levels standard_error probability_empty_level point_guess_precision sensitivity
demonstrate parameters: >
  distribution shape sigma known_shape prior reliability at_time mean_life scale level units stop_time
  allowed_failures replacement true_ratio producer_risk
demonstrate keys: >
  summary warnings units stop_time total_time allowed_failures level confidence scale mean_life consumer_risk
  true_ratio probability_pass producer_risk duration curve sensitivity assurance prior_probability
  units_without_prior
zhang-meeker parameters: >
  shapes cvs scale_mean precision quantile level
zhang-meeker keys: >
  relative_length table_1 table_2 curves absolute_lengths exponential statements
hong parameters: >
  distribution prior life_prior stop_fraction quantile precision level tests seed
hong keys: >
  figure_1 figure_2 figure_3 figure_4 figure_5 divergence limits trends gaps insulation simulation explanations
  metropolis prior_shapes extensions failures_apart
meeker-escobar-pascual parameters: >
  distribution shape point stop_time short_stop_time long_stop_time quantile precision level exponential_mean
  exponential_stop_time tests seed
meeker-escobar-pascual keys: >
  sample_size variance_factors trade_off exponential information_table unrestricted multiple_censoring statements
rodrigues parameters: >
  stresses units failure_times true_constant true_power level tests seed
rodrigues keys: >
  true_means estimates figure_1 coverage formulas
draper-guttman parameters: >
  units stop_time failure_limits failure_times prior_failures prior_time tail_areas true_mean level tests seed
draper-guttman keys: >
  table_1 stop_times densities classical_intervals coverage coverage_curves formulas
