lifetest: AcceleratedPlanResult DemonstrationResult FitResult InputError LifeData PlanResult demonstrate fit information
  plan plan_accelerated read variance_factor
plan parameters: distribution shape sigma scale mu point time_unit known_shape prior planning_prior units stop_time stop_failures
  stop_fraction group remove inspect_every replacement quantile failing_by mean precision half_width lower_within upper_within
  level assurance solve unit_cost hour_cost failure_cost max_units max_time method interval robustness tests seed jobs
  scheduler after running time status count lower upper failed_value ignore decimal encoding sheet start end until dates
  layout codes failures survivors inspected entry competing system
plan keys: summary warnings time_unit units failures failures_se precision precision_se probability_met probability_met_se
  interval coverage coverage_se criterion target level method average solved solved_se approximate_precision simulated_precision
  simulated_precision_se median_precision median_precision_se probability_no_result probability_no_result_se duration
  duration_se duration_90 duration_90_se tests seed stop_time stop_failures variance_factor variance_factor_sigma units_without_prior
  units_without_prior_se precision_so_far cost cost_se frontier frontier_cost_se robustness competing system competing_failures
  competing_failures_se probability_mode_unseen probability_mode_unseen_se
fit parameters: data distribution shape sigma known_shape prior time_unit quantile failing_by mean level side interval
  posterior compare stress relation temperature use_stress units stop_time stop_failures replacement seed steps time status
  count lower upper failed_value ignore decimal encoding sheet start end until dates layout codes failures survivors inspected
  entry by mode
fit keys: summary warnings time_unit units failures reading distribution method level estimate lower upper calibrated_lower
  calibrated_upper shape shape_lower shape_upper scale scale_lower scale_upper mu sigma slope se_mu se_sigma se_slope
  loglik p_same_shape estimate_se lower_se upper_se posterior_mean predictive_lower predictive_upper effective_sample_size
  comparison groups p_same p_same_corrected contrast modes without dominant
plan-accelerated parameters: distribution shape sigma scale mu point time_unit known_shape prior planning_prior relation
  temperature slope use_stress max_stress min_stress design allocation units stop_time stop_failures stop_fraction quantile
  failing_by mean precision half_width lower_within upper_within level assurance method interval tests seed jobs scheduler
plan-accelerated keys: summary warnings time_unit units failures failures_se precision precision_se probability_met probability_met_se
  interval coverage coverage_se criterion target level method average solved solved_se approximate_precision simulated_precision
  simulated_precision_se median_precision median_precision_se probability_no_result probability_no_result_se duration
  duration_se duration_90 duration_90_se tests seed levels standard_error probability_empty_level point_guess_precision
  sensitivity
demonstrate parameters: distribution shape sigma time_unit known_shape prior reliability at_time mean_life scale level
  units stop_time allowed_failures replacement true_ratio producer_risk
demonstrate keys: summary warnings time_unit units stop_time total_time allowed_failures level confidence worst_confidence
  reliability reliability_shown scale mean_life consumer_risk true_ratio probability_pass producer_risk duration curve
  sensitivity assurance prior_probability units_without_prior
AcceleratedPlanResult members: COMMAND approximate_precision choices coverage coverage_se design duration duration_90
  duration_90_se duration_se failures_se formula_disagrees html median_precision median_precision_se plot precision_se
  probability_met probability_met_se probability_no_result probability_no_result_se problem simulated simulated_precision
  simulated_precision_se sizing solved solved_key solved_se stresses summary tables tests time_unit to_dict warnings
AcceleratedPlanResult.html arguments: tables warnings
AcceleratedPlanResult.plot arguments: ax
DemonstrationResult members: assurance html operating_characteristic plot prior_probability solution summary tables time_unit
  to_dict units_without_prior warnings worst_confidence
DemonstrationResult.html arguments: tables warnings
DemonstrationResult.operating_characteristic arguments: ratio
DemonstrationResult.plot arguments: ax
FitResult members: analysis calibrated_lower calibrated_upper comparison contrast dominant draws effective_sample_size
  estimate estimate_se failing_by groups html life loglik lower lower_se modes mu p_same p_same_corrected p_same_shape
  part plot posterior_mean predictive_lower predictive_upper quantiles scale scale_lower scale_upper se_mu se_sigma se_slope
  shape shape_lower shape_upper sigma slope summary tables time_unit to_dict upper upper_se warnings without
FitResult.draws arguments: n seed
FitResult.failing_by arguments: t
FitResult.html arguments: tables warnings
FitResult.part arguments: name
FitResult.plot arguments: ax
FitResult.quantiles arguments: p
InputError members: add_note args with_traceback
LifeData members: as_groups entry failures from_intervals from_times grouped has_status labels merged reading require
  row stress stress_unit take time_name time_unit units warnings with_modes
LifeData.from_intervals arguments: lower upper count stress entry
LifeData.from_times arguments: time failed count stress entry
LifeData.grouped arguments: groups
LifeData.require arguments: sound values problem
LifeData.take arguments: rows
LifeData.with_modes arguments: modes
PlanResult members: COMMAND approximate_precision choices competing competing_failures competing_failures_se cost cost_se
  coverage coverage_se design duration duration_90 duration_90_se duration_se failures_se formula_disagrees frontier frontier_cost_se
  html median_precision median_precision_se plot precision_se precision_so_far probability_met probability_met_se probability_mode_unseen
  probability_mode_unseen_se probability_no_result probability_no_result_se problem robustness simulated simulated_precision
  simulated_precision_se sizing so_far solved solved_key solved_se stop_failures stop_time summary system tables tests
  time_unit to_dict units_without_prior units_without_prior_se variance_factor variance_factor_sigma warnings
PlanResult.html arguments: tables warnings
PlanResult.plot arguments: ax
information arguments: distribution fraction
read arguments: source stress time status count lower upper failed_value ignore decimal encoding sheet start end until
  dates layout codes failures survivors inspected entry by mode
variance_factor arguments: distribution fraction quantile
zhang-meeker parameters: product time_unit shapes cvs scale_mean precision quantile level seed
zhang-meeker keys: relative_length table_1 table_2 curves absolute_lengths exponential formulas table_1_variants statements
ZhangMeeker members: absolute_lengths all_cvs as_published citation curves cvs example exponential factor formulas headline
  inputs length level name normal_length own_parameters parameters precision prior product published published_inputs
  quantile relative_length result_names results scale_mean seed shapes statements table_1 table_1_variants table_2 time_unit
  validate z
ZhangMeeker.factor arguments: shape total
ZhangMeeker.length arguments: shape total
ZhangMeeker.normal_length arguments: shape total
ZhangMeeker.prior arguments: shape cv
ZhangMeeker.published arguments: names
zhang-meeker module: FAILURES ZhangMeeker classical_factor erpcil expected_lengths failures_needed hyperparameters lsappf
  normal_length table_1 table_2
zhang-meeker classical_factor arguments: failures shape level
zhang-meeker erpcil arguments: a failures shape level
zhang-meeker expected_lengths arguments: target shapes cvs mean quantile level
zhang-meeker failures_needed arguments: criterion target a shape level
zhang-meeker hyperparameters arguments: shape cv mean
zhang-meeker lsappf arguments: a failures shape level
zhang-meeker normal_length arguments: a failures shape level
zhang-meeker table_1 arguments: shapes cvs mean
zhang-meeker table_2 arguments: criterion target shapes cvs level
hong parameters: product time_unit distribution prior stop_fraction quantile precision level units life_prior stop_time
  fractions sigma_means ratios fixed_ratios compared_units tests seed
hong keys: figure_1 figure_2 figure_3 figure_4 figure_5 divergence limits trends gaps insulation simulation explanations
  variants metropolis prior_shapes extensions failures_apart
Hong members: as_published citation classical_root compared_units distribution divergence explanations extensions failures_apart
  figure_1 figure_2 figure_3 figure_4 figure_5 fixed_ratios fractions gaps headline inputs insulation level life life_prior
  limits metropolis name own_parameters parameters plans precision prior prior_shapes problem product published published_inputs
  quantile ratios result_names results root seed settled sigma_means simulation stop_fraction stop_time tests time_unit
  trends type_1_time units validate variants widths
Hong.published arguments: names
hong module: FEWEST_FAILURES Hong comparison failures infinite_up_to length_gap lsappf metropolis plan_table precision_factor
  prior_families prior_of_sigma problem settled_lsappf sigma_moments simulated_tests size_curves stopping_rules stratified_factor
  units_at_ratio units_for_median units_needed variance_factor with_prior without_prior
hong comparison arguments: problem sizes fraction tests seed
hong failures arguments: units fraction
hong infinite_up_to arguments: distribution scale fraction level
hong length_gap arguments: simulated formula
hong lsappf arguments: problem units fraction cut
hong metropolis arguments: problem units fraction seed tests
hong plan_table arguments: problem sizes fraction tests seed
hong precision_factor arguments: problem data
hong prior_families arguments: problem fraction sds
hong prior_of_sigma arguments: problem
hong problem arguments: prior planning_prior distribution quantile precision level
hong settled_lsappf arguments: problem units fraction
hong sigma_moments arguments: problem
hong simulated_tests arguments: problem units fraction tests seed
hong size_curves arguments: problem mean ratio sizes fractions fixed
hong stopping_rules arguments: alone joint fraction time tests seed
hong stratified_factor arguments: problem units fraction tests seed
hong units_at_ratio arguments: problem mean ratio fraction
hong units_for_median arguments: problem fraction
hong units_needed arguments: problem fraction cut
hong variance_factor arguments: distribution fraction quantile ratio
hong with_prior arguments: problem mean sd family
hong without_prior arguments: problem
meeker-escobar-pascual parameters: product time_unit distribution shape sigma point stop_time short_stop_time long_stop_time
  units large_units quantile precision level exponential_mean exponential_stop_time tests seed
meeker-escobar-pascual keys: sample_size variance_factors trade_off exponential information_table unrestricted multiple_censoring
  formulas gains far_off statements
MeekerEscobarPascual members: answer as_published ask citation distribution exponential exponential_mean exponential_stop_time
  factor far_off first_tests formulas fraction gains headline information_table inputs kept_tests large_units level long_stop_time
  multiple_censoring name own_parameters parameters plans point precision problem product published published_inputs quantile
  result_names results root rows runs sample_size seed shape short_stop_time sigma simulation sizes statements stop_time
  tests time_unit trade_off units unrestricted validate variance_factors z
MeekerEscobarPascual.first_tests arguments: name count
MeekerEscobarPascual.fraction arguments: time
MeekerEscobarPascual.published arguments: names
MeekerEscobarPascual.root arguments: factor
MeekerEscobarPascual.simulation arguments: name
meeker-escobar-pascual module: MeekerEscobarPascual exponential_variance_factor information_table multiple_censoring_variance_factor
  normal_quantile precision_factor sample_size sample_size_unrestricted simulated_fits simulated_intervals trade_off
meeker-escobar-pascual exponential_variance_factor arguments: mean stop_time
meeker-escobar-pascual information_table arguments: distribution zeta
meeker-escobar-pascual multiple_censoring_variance_factor arguments: distribution fractions shares quantile
meeker-escobar-pascual normal_quantile arguments: level
meeker-escobar-pascual precision_factor arguments: sigma factor units level
meeker-escobar-pascual sample_size arguments: sigma factor precision level
meeker-escobar-pascual sample_size_unrestricted arguments: sigma factor half_width level
meeker-escobar-pascual simulated_fits arguments: problem units stop_time tests seed
meeker-escobar-pascual simulated_intervals arguments: problem units stop_time tests seed
meeker-escobar-pascual trade_off arguments: problem plans seed
rodrigues parameters: stresses units failure_times stop_times use_stress true_constant true_power level tests seed product
  time_unit data stress time status count failed_value
rodrigues keys: true_means estimates figure_1 coverage formulas variants
RodriguesWithFile members: as_published best_data citation count counts coverage coverage_at data design estimates failed_value
  failure_times figure_1 formulas given_data has_report_data headline inputs level name own_parameters parameters product
  published published_inputs result_names results runs seed status stop_times stress stresses test tests time time_unit
  true_constant true_means true_power truth truth_is_stated units use_stress validate variants versions
RodriguesWithFile.coverage_at arguments: stress exact
RodriguesWithFile.published arguments: names
rodrigues module: Marginal Rodrigues RodriguesWithFile Totals approximate_coverage at_centre centre closed_form curvature
  exact_posterior information jeffreys_prior leverage log_equivalent_time log_likelihood mean_estimate mean_life mode
  power_estimate stopping summaries table_1 totals
rodrigues approximate_coverage arguments: test level
rodrigues at_centre arguments: test
rodrigues centre arguments: test
rodrigues closed_form arguments: test
rodrigues curvature arguments: test theta power
rodrigues exact_posterior arguments: test nodes
rodrigues information arguments: test theta
rodrigues jeffreys_prior arguments: test theta
rodrigues leverage arguments: test
rodrigues log_equivalent_time arguments: test power
rodrigues log_likelihood arguments: test theta power
rodrigues mean_estimate arguments: test
rodrigues mean_life arguments: stress constant power
rodrigues mode arguments: test power
rodrigues power_estimate arguments: test
rodrigues stopping arguments: data stress
rodrigues summaries arguments: test level
rodrigues table_1 arguments: data
rodrigues totals arguments: data use_stress
draper-guttman parameters: product time_unit data units stop_time failure_limits failure_times prior_failures prior_time
  tail_areas true_mean level tests seed
draper-guttman keys: table_1 stop_times densities classical_intervals coverage coverage_curves least_coverage formulas
DraperGuttman members: analysis as_published citation classical classical_intervals coverage coverage_curves covered data
  densities failure_limits failure_times file formulas headline inputs least_coverage level name outcome own_parameters
  parameters prior prior_failures prior_time product published published_inputs result_names results seed simulation_size
  stop_time stop_times table_1 tail_areas tests time_unit true_mean units validate
DraperGuttman.analysis arguments: limit replacement
DraperGuttman.classical arguments: failures total limit
DraperGuttman.covered arguments: mean
DraperGuttman.outcome arguments: limit replacement
DraperGuttman.published arguments: names
draper-guttman module: DraperGuttman classical_interval coverage deadline density expected_life hybrid_test posterior_interval
  predictive_density predictive_interval predictive_survival simulated_tests table_1
draper-guttman classical_interval arguments: failures total_time limit level
draper-guttman coverage arguments: interval truth
draper-guttman deadline arguments: delta prior_failures prior_time
draper-guttman density arguments: theta shape scale
draper-guttman expected_life arguments: shape scale
draper-guttman hybrid_test arguments: failure_times units stop_time limit replacement
draper-guttman posterior_interval arguments: shape scale level
draper-guttman predictive_density arguments: life shape scale
draper-guttman predictive_interval arguments: shape scale level
draper-guttman predictive_survival arguments: life shape scale
draper-guttman simulated_tests arguments: means units stop_time limit replacement seed
draper-guttman table_1 arguments: tests prior_failures prior_time level
