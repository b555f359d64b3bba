lifetest: plan plan_accelerated demonstrate fit read information variance_factor PlanResult AcceleratedPlanResult DemonstrationResult
  FitResult LifeData InputError
plan parameters: distribution shape sigma scale mu point time_unit known_shape prior planning_prior units stop_time stop_failures
  stop_fraction group remove inspect_every replacement quantile failing_by mean precision half_width lower_within upper_within
  level assurance solve unit_cost hour_cost failure_cost max_units max_time method interval robustness tests seed jobs
  scheduler after running time status count lower upper failed_value ignore decimal encoding sheet start end until dates
  layout codes failures survivors inspected entry competing system
plan keys: summary warnings time_unit recommended_units recommended_stop_time recommended_stop_failures recommended_se
  units failures failures_se precision precision_se probability_met probability_met_se interval coverage coverage_se criterion
  target level method average solved solved_se approximate_precision simulated_precision simulated_precision_se median_precision
  median_precision_se probability_no_result probability_no_result_se duration duration_se duration_90 duration_90_se tests
  seed sizing stop_time stop_failures variance_factor variance_factor_sigma units_without_prior units_without_prior_se
  precision_so_far cost cost_se frontier frontier_cost_se robustness competing system competing_failures competing_failures_se
  probability_mode_unseen probability_mode_unseen_se so_far
fit parameters: data distribution shape sigma known_shape prior time_unit quantile failing_by mean level side interval
  posterior compare stress relation temperature use_stress units stop_time stop_failures replacement seed steps time status
  count lower upper failed_value ignore decimal encoding sheet start end until dates layout codes failures survivors inspected
  entry by mode
fit keys: summary warnings time_unit units failures reading distribution method level estimate lower upper calibrated_lower
  calibrated_upper shape shape_lower shape_upper scale scale_lower scale_upper mu sigma slope se_mu se_sigma se_slope
  loglik p_same_shape estimate_se lower_se upper_se posterior_shape posterior_scale posterior_mean predictive_lower predictive_upper
  effective_sample_size comparison groups p_same p_same_corrected contrast modes without dominant analysis
plan-accelerated parameters: distribution shape sigma scale mu point time_unit known_shape prior planning_prior relation
  temperature slope use_stress max_stress min_stress design allocation units stop_time stop_failures stop_fraction quantile
  failing_by mean precision half_width lower_within upper_within level assurance method interval tests seed jobs scheduler
plan-accelerated keys: summary warnings time_unit recommended_units recommended_stop_time recommended_stop_failures recommended_se
  units failures failures_se precision precision_se probability_met probability_met_se interval coverage coverage_se criterion
  target level method average solved solved_se approximate_precision simulated_precision simulated_precision_se median_precision
  median_precision_se probability_no_result probability_no_result_se duration duration_se duration_90 duration_90_se tests
  seed sizing levels standard_error probability_empty_level point_guess_precision sensitivity stresses
demonstrate parameters: distribution shape sigma time_unit known_shape prior reliability at_time mean_life scale level
  units stop_time allowed_failures replacement true_ratio producer_risk
demonstrate keys: summary warnings time_unit units stop_time total_time allowed_failures level confidence worst_confidence
  reliability reliability_shown scale mean_life consumer_risk true_ratio probability_pass producer_risk duration curve
  sensitivity assurance prior_probability units_without_prior total_time_without_prior solution
read arguments: source stress time status count lower upper failed_value ignore decimal encoding sheet start end until
  dates layout codes failures survivors inspected entry by mode
information arguments: distribution fraction
variance_factor arguments: distribution fraction quantile
PlanResult members: updated solved failures_se criterion seed probability_met failures approximate_precision cost duration_90_se
  competing units_without_prior_se precision so_far solved_se system tests target competing_failures_se probability_met_se
  median_precision_se recommended coverage_se plot to_dict median_precision stop_failures recommended_stop_failures time_unit
  level duration_se html probability_mode_unseen_se summary precision_se average variance_factor frontier coverage probability_no_result
  simulated_precision_se units_without_prior simulated probability_no_result_se variance_factor_sigma design tables method
  probability_mode_unseen stop_time recommended_stop_time warnings frontier_cost_se robustness problem interval solved_key
  duration_90 sizing duration cost_se COMMAND simulated_precision recommended_units competing_failures precision_so_far
  recommended_se units choices formula_disagrees
PlanResult.html arguments: tables warnings
PlanResult.plot arguments: ax
PlanResult.updated arguments: changes
AcceleratedPlanResult members: updated solved coverage probability_no_result failures_se simulated_precision_se criterion
  seed probability_met failures approximate_precision probability_no_result_se simulated design duration_90_se standard_error
  tables method precision solved_se recommended_stop_time warnings sensitivity probability_empty_level tests problem target
  probability_met_se median_precision_se interval recommended coverage_se plot solved_key duration_90 stresses to_dict
  sizing median_precision duration recommended_stop_failures time_unit point_guess_precision level COMMAND duration_se
  html simulated_precision summary precision_se recommended_units average levels recommended_se units choices formula_disagrees
AcceleratedPlanResult.html arguments: tables warnings
AcceleratedPlanResult.plot arguments: ax
AcceleratedPlanResult.updated arguments: changes
DemonstrationResult members: updated prior_probability confidence scale reliability mean_life plot consumer_risk total_time_without_prior
  units_without_prior assurance to_dict duration worst_confidence operating_characteristic time_unit curve tables solution
  level html summary stop_time reliability_shown warnings allowed_failures true_ratio sensitivity probability_pass total_time
  producer_risk units
DemonstrationResult.html arguments: tables warnings
DemonstrationResult.operating_characteristic arguments: ratio
DemonstrationResult.plot arguments: ax
DemonstrationResult.updated arguments: changes
FitResult members: updated sigma failing_by failures lower_se distribution posterior_shape groups estimate_se scale_upper
  scale predictive_lower plot p_same_corrected slope to_dict contrast time_unit shape_lower shape_upper level shape quantiles
  html calibrated_upper summary loglik se_mu life parts calibrated_lower draws p_same comparison estimate tables method
  posterior_mean upper effective_sample_size analysis warnings mu modes reading se_sigma upper_se lower dominant without
  predictive_upper part se_slope posterior_scale scale_lower p_same_shape units
FitResult.draws arguments: n seed
FitResult.failing_by arguments: t
FitResult.html arguments: tables warnings
FitResult.part arguments: name
FitResult.plot arguments: ax
FitResult.quantiles arguments: p
FitResult.updated arguments: changes
LifeData members: take reading exact failures as_groups has_status merged require row time_unit lower stress_unit stress
  survived upper entry warnings time_name count from_intervals labels last_seen grouped failed units with_modes from_times
LifeData.from_intervals arguments: lower upper count stress entry
LifeData.from_times arguments: time failed count stress entry
LifeData.grouped arguments: groups
LifeData.require arguments: sound values problem
LifeData.take arguments: rows
LifeData.with_modes arguments: modes
InputError members: add_note args with_traceback
zhang-meeker parameters: product time_unit shapes cvs scale_mean precision quantile level seed
zhang-meeker keys: relative_length table_1 table_2 curves absolute_lengths exponential formulas table_1_variants statements
zhang-meeker module: forwarding checks study Sequence np pd zhang normal_quantile classical_factor erpcil failures_needed
  hyperparameters lsappf normal_length table_2 LogGamma log_gamma_by_moments ZhangStudy by_case FAILURES table_1 expected_lengths
  ZhangMeeker
zhang-meeker forwarding arguments: module
zhang-meeker normal_quantile arguments: level
zhang-meeker classical_factor arguments: failures shape level
zhang-meeker erpcil arguments: a failures shape level
zhang-meeker failures_needed arguments: criterion target a shape level
zhang-meeker hyperparameters arguments: shape cv mean
zhang-meeker lsappf arguments: a failures shape level
zhang-meeker normal_length arguments: a failures shape level
zhang-meeker table_2 arguments: criterion target shapes cvs level
zhang-meeker log_gamma_by_moments arguments: mean cv power
ZhangStudy members: exhibits formulas as_published seed plans arguments curves citation parameters table_1 product precision
  changed result_names quantile name validate headline cvs own_parameters table_1_variants exponential table_2 published_inputs
  time_unit inputs level results all_cvs absolute_lengths shapes all_shapes scale_mean compute relative_length published
  example statements
ZhangStudy.compute arguments: function
ZhangStudy.plans arguments: criterion
ZhangStudy.published arguments: names
zhang-meeker by_case arguments: table_1
zhang-meeker table_1 arguments: shapes cvs mean
zhang-meeker expected_lengths arguments: target shapes cvs mean quantile level
ZhangMeeker members: seed citation parameters table_1 product precision changed name validate cvs own_parameters table_1_variants
  exponential time_unit inputs level results all_shapes scale_mean compute relative_length published example statements
  exhibits z formulas as_published plans arguments length curves prior result_names quantile factor headline normal_length
  table_2 published_inputs all_cvs absolute_lengths shapes
ZhangMeeker.compute arguments: function
ZhangMeeker.factor arguments: shape total
ZhangMeeker.length arguments: shape total
ZhangMeeker.normal_length arguments: shape total
ZhangMeeker.plans arguments: criterion
ZhangMeeker.prior arguments: shape cv
ZhangMeeker.published arguments: names
hong parameters: product time_unit distribution prior stop_fraction quantile precision level units life_prior stop_time
  fractions sigma_means ratios fixed_ratios compared_units tests seed
hong keys: figure_1 figure_2 figure_3 figure_4 figure_5 divergence limits trends gaps insulation simulation explanations
  variants metropolis prior_shapes extensions failures_apart
hong module: forwarding engine checks study Iterable Sequence replace np pd hong Simulated Model Batch LifeData Gaussian
  Priors Censoring Values approximation TAIL Independent Plan Problem Settings Simulation analyse simulate precision standard
  length_gap aim_of metropolis prior_of_sigma problem stopping_rules units_for_median units_under FEWEST_FAILURES Hong
  paired with_prior without_prior sigma_moments precision_factor variance_factor failures lsappf settled_lsappf units_needed
  size_curves units_at_ratio infinite_up_to simulated_tests stratified_factor plan_table comparison prior_families
hong forwarding arguments: module
hong replace arguments: obj changes
hong analyse arguments: problem batch
hong simulate arguments: problem plan settings
hong precision arguments: problem rule units cut
hong standard arguments: distribution
hong length_gap arguments: simulated formula
hong aim_of arguments: problem
hong metropolis arguments: problem units fraction seed tests
hong prior_of_sigma arguments: problem
hong problem arguments: prior planning_prior distribution quantile precision level
hong stopping_rules arguments: alone joint fraction time tests seed
hong units_for_median arguments: problem fraction
hong units_under arguments: problem rule cut
Hong members: type_1_time fixed_ratios figure_5 variants seed ratios extensions citation distribution parameters product
  precision changed name settled validate tests own_parameters figure_1 figure_3 insulation trends widths sigma_means
  simulation time_unit failures_apart inputs level results root classical_root life explanations compute figure_4 stop_fraction
  published exhibits as_published plans arguments compared_units prior result_names figure_2 quantile stop_time omega
  problem headline metropolis gaps aim prior_shapes published_inputs limits fractions life_prior divergence units
Hong.compute arguments: function
Hong.published arguments: names
hong paired arguments: frame
hong with_prior arguments: problem mean sd family
hong without_prior arguments: problem
hong sigma_moments arguments: problem
hong precision_factor arguments: problem data
hong variance_factor arguments: distribution fraction quantile ratio
hong failures arguments: units fraction
hong lsappf arguments: problem units fraction cut
hong settled_lsappf arguments: problem units fraction
hong units_needed arguments: problem fraction cut
hong size_curves arguments: problem mean ratio sizes fractions fixed
hong units_at_ratio arguments: problem mean ratio fraction
hong infinite_up_to arguments: distribution scale fraction level
hong simulated_tests arguments: problem units fraction tests seed
hong stratified_factor arguments: problem units fraction tests seed
hong plan_table arguments: problem sizes fraction tests seed
hong comparison arguments: problem sizes fraction tests seed
hong prior_families arguments: problem fraction sds
meeker-escobar-pascual parameters: product time_unit distribution shape sigma point stop_time short_stop_time long_stop_time
  units large_units quantile precision level exponential_mean exponential_stop_time tests seed
meeker-escobar-pascual keys: sample_size variance_factors probability_plots trade_off exponential information_table unrestricted
  multiple_censoring formulas gains far_off statements
meeker-escobar-pascual module: forwarding checks study Iterable Sequence cached_property partial np pd meeker normal_quantile
  exponential_variance_factor precision_factor sample_size sample_size_unrestricted lifetest Estimates estimate Batch
  Quantile Censoring Plan Problem Settings Simulation draw simulate engine MeekerStudy fit_for multiple_censoring_variance_factor
  information_table trade_off simulated_intervals guess_of MeekerEscobarPascual simulated_fits
meeker-escobar-pascual forwarding arguments: module
meeker-escobar-pascual normal_quantile arguments: level
meeker-escobar-pascual exponential_variance_factor arguments: mean stop_time
meeker-escobar-pascual precision_factor arguments: sigma factor units level
meeker-escobar-pascual sample_size arguments: sigma factor precision level
meeker-escobar-pascual sample_size_unrestricted arguments: sigma factor half_width level
meeker-escobar-pascual estimate arguments: model batch
meeker-escobar-pascual draw arguments: problem plan tests seed stream
meeker-escobar-pascual simulate arguments: problem plan settings
MeekerStudy members: sigma short_stop_time guess seed citation distribution sample_size exponential_stop_time parameters
  product precision runs changed unrestricted name validate tests own_parameters sizes exponential_mean long_stop_time
  variance_factors kept_tests exponential time_unit inputs level shape results root compute multiple_censoring fraction
  published statements probability_plots exhibits formulas as_published arguments gains far_off trade_off result_names
  quantile stop_time factor unit large_units headline point information_table published_inputs rows units rehearsals
MeekerStudy.compute arguments: function
MeekerStudy.fraction arguments: time
MeekerStudy.published arguments: names
MeekerStudy.rehearsals arguments: name
MeekerStudy.root arguments: factor
meeker-escobar-pascual fit_for arguments: guess
meeker-escobar-pascual multiple_censoring_variance_factor arguments: distribution fractions shares quantile
meeker-escobar-pascual information_table arguments: distribution zeta
meeker-escobar-pascual trade_off arguments: problem plans seed
meeker-escobar-pascual simulated_intervals arguments: problem units stop_time tests seed
meeker-escobar-pascual guess_of arguments: problem
MeekerEscobarPascual members: sigma short_stop_time ask guess seed citation answer distribution sample_size exponential_stop_time
  parameters product precision runs changed unrestricted name validate tests own_parameters sizes exponential_mean long_stop_time
  variance_factors kept_tests exponential simulation time_unit inputs level shape results root compute multiple_censoring
  fraction published statements probability_plots exhibits z formulas as_published plans arguments gains far_off trade_off
  result_names quantile stop_time factor unit problem large_units headline point first_tests information_table published_inputs
  rows units rehearsals
MeekerEscobarPascual.compute arguments: function
MeekerEscobarPascual.first_tests arguments: name count
MeekerEscobarPascual.fraction arguments: time
MeekerEscobarPascual.published arguments: names
MeekerEscobarPascual.rehearsals arguments: name
MeekerEscobarPascual.root arguments: factor
MeekerEscobarPascual.simulation arguments: name
meeker-escobar-pascual simulated_fits arguments: problem units stop_time tests seed
rodrigues parameters: stresses units failure_times stop_times use_stress true_constant true_power level tests seed product
  time_unit data stress time status count failed_value
rodrigues keys: true_means estimates figure_1 coverage formulas variants
rodrigues module: forwarding checks data study np pd Marginal Totals approximate_coverage at_centre centre closed_form
  exact_posterior information leverage log_equivalent_time log_likelihood mean_estimate mean_life mode power_estimate
  table_1 stopping totals Rodrigues RodriguesWithFile jeffreys_prior curvature summaries
rodrigues forwarding arguments: module
rodrigues approximate_coverage arguments: test level
rodrigues at_centre arguments: test
rodrigues centre arguments: test
rodrigues closed_form arguments: test
rodrigues exact_posterior arguments: test nodes
rodrigues information arguments: test theta
rodrigues leverage arguments: test
rodrigues log_equivalent_time arguments: test power
rodrigues log_likelihood arguments: test theta power
rodrigues mean_estimate arguments: test
rodrigues mean_life arguments: stress constant power
rodrigues mode arguments: test power
rodrigues power_estimate arguments: test
rodrigues table_1 arguments: data
rodrigues stopping arguments: data stress
rodrigues totals arguments: data use_stress
RodriguesWithFile members: truth_is_stated true_power variants seed failure_times given_data citation parameters product
  runs changed name validate true_means tests own_parameters has_report_data figure_1 time status data time_unit inputs
  level results stop_times stops_at_a_time compute published exhibits formulas coverage as_published design arguments
  stress truth counts result_names unit headline use_stress count best_data design_precision test estimates stresses published_inputs
  versions true_constant coverage_at failed_value by_stress units
RodriguesWithFile.compute arguments: function
RodriguesWithFile.coverage_at arguments: stress exact
RodriguesWithFile.published arguments: names
rodrigues jeffreys_prior arguments: test theta
rodrigues curvature arguments: test theta power
rodrigues summaries arguments: test level
draper-guttman parameters: product time_unit data units stop_time failure_limits failure_times prior_failures prior_time
  tail_areas true_mean level tests seed
draper-guttman keys: table_1 stop_times densities prediction classical_intervals coverage coverage_curves least_coverage
  formulas
draper-guttman module: forwarding checks study partial np pd Outcome classical_interval coverage deadline density expected_life
  hybrid_test posterior_interval predictive_density predictive_interval predictive_survival simulated_tests lifetest Conjugate
  LifeData EXPONENTIAL Array floats ignore_float_errors DraperStudy column table_1 DraperGuttman
draper-guttman forwarding arguments: module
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
draper-guttman floats arguments: values
draper-guttman ignore_float_errors arguments: function
DraperStudy members: tail_areas seed coverage_curves failure_times covered citation parameters table_1 product outcome
  changed name validate tests own_parameters simulation_size least_coverage prediction data classical_intervals time_unit
  inputs level densities results stop_times file compute published example exhibits formulas coverage as_published failure_limits
  arguments prior_time prior_failures result_names stop_time headline true_mean published_inputs units
DraperStudy.compute arguments: function
DraperStudy.covered arguments: mean
DraperStudy.outcome arguments: limit replacement
DraperStudy.published arguments: names
draper-guttman column arguments: test prior_failures prior_time level
draper-guttman table_1 arguments: tests prior_failures prior_time level
DraperGuttman members: tail_areas seed coverage_curves failure_times covered citation parameters table_1 product outcome
  changed name validate tests own_parameters simulation_size least_coverage prediction data classical_intervals time_unit
  classical inputs level densities results stop_times file compute published example exhibits formulas coverage as_published
  failure_limits arguments prior_time prior prior_failures result_names analysis stop_time headline true_mean published_inputs
  units
DraperGuttman.analysis arguments: limit replacement
DraperGuttman.classical arguments: failures total limit
DraperGuttman.compute arguments: function
DraperGuttman.covered arguments: mean
DraperGuttman.outcome arguments: limit replacement
DraperGuttman.published arguments: names
lifetest_papers.common module: Array Values normal_quantile Simulated average share with_errors
lifetest_papers.common.normal_quantile arguments: level
lifetest_papers.common.Simulated members: value index se count
lifetest_papers.common.average arguments: values
lifetest_papers.common.share arguments: happened
lifetest_papers.common.with_errors arguments: estimates
lifetest_papers.draper_guttman module: Outcome Example EXAMPLE chi_square f_point life_density life_survival classical_interval
  density expected_life variance predictive_density predictive_survival deadline likelihood hybrid_test posterior posterior_interval
  maximum_likelihood predictive_interval estimates simulated_tests coverage coverages table_1 deadlines densities prediction
  coverage_curves draw_densities draw_prediction draw_coverage EXHIBITS
lifetest_papers.draper_guttman.Outcome members: failures index duration total_time count
lifetest_papers.draper_guttman.Example members: index failure_times limits outcome prior_time prior prior_failures stop_time
  units count
lifetest_papers.draper_guttman.Example.outcome arguments: limit replacement
lifetest_papers.draper_guttman.chi_square arguments: m q
lifetest_papers.draper_guttman.f_point arguments: m q
lifetest_papers.draper_guttman.life_density arguments: x theta
lifetest_papers.draper_guttman.life_survival arguments: x theta
lifetest_papers.draper_guttman.classical_interval arguments: failures total_time limit level
lifetest_papers.draper_guttman.density arguments: theta shape scale
lifetest_papers.draper_guttman.expected_life arguments: shape scale
lifetest_papers.draper_guttman.variance arguments: shape scale
lifetest_papers.draper_guttman.predictive_density arguments: life shape scale
lifetest_papers.draper_guttman.predictive_survival arguments: life shape scale
lifetest_papers.draper_guttman.deadline arguments: delta prior_failures prior_time
lifetest_papers.draper_guttman.likelihood arguments: theta test
lifetest_papers.draper_guttman.hybrid_test arguments: failure_times units stop_time limit replacement
lifetest_papers.draper_guttman.posterior arguments: test prior_failures prior_time
lifetest_papers.draper_guttman.posterior_interval arguments: shape scale level
lifetest_papers.draper_guttman.maximum_likelihood arguments: test
lifetest_papers.draper_guttman.predictive_interval arguments: shape scale level
lifetest_papers.draper_guttman.estimates arguments: test prior_failures prior_time level
lifetest_papers.draper_guttman.simulated_tests arguments: means units stop_time limit replacement seed
lifetest_papers.draper_guttman.coverage arguments: interval truth
lifetest_papers.draper_guttman.coverages arguments: mean example level tests seed
lifetest_papers.draper_guttman.table_1 arguments: example level
lifetest_papers.draper_guttman.deadlines arguments: example deltas
lifetest_papers.draper_guttman.densities arguments: example level
lifetest_papers.draper_guttman.prediction arguments: example
lifetest_papers.draper_guttman.coverage_curves arguments: example true_mean level tests seed
lifetest_papers.draper_guttman.draw_densities arguments: points axes time_unit
lifetest_papers.draper_guttman.draw_prediction arguments: points axes time_unit
lifetest_papers.draper_guttman.draw_coverage arguments: points axes level time_unit
lifetest_papers.exhibit module: R Function Inputs LIBRARIES MANIFEST arguments Exhibit described checksum manifest
lifetest_papers.exhibit.arguments arguments: function inputs
lifetest_papers.exhibit.Exhibit members: names draw_on same_range draw files panels split name entries function
lifetest_papers.exhibit.Exhibit.draw_on arguments: panels points inputs
lifetest_papers.exhibit.Exhibit.entries arguments: files inputs
lifetest_papers.exhibit.Exhibit.files arguments: frame inputs
lifetest_papers.exhibit.Exhibit.split arguments: points
lifetest_papers.exhibit.described arguments: value
lifetest_papers.exhibit.checksum arguments: content
lifetest_papers.exhibit.manifest arguments: entries
lifetest_papers.hong module: Prior Standard FAMILIES CUT CUTS MOST_UNITS prior_with at_score quadrature g lsappf variance_factor
  precision_ratio prior_at_ratio units_needed infinite_up_to Posterior failures failure_times weibull_posterior Aim AIM
  INSULATION simulated_factors simulation stratified_mean comparison MEANS RATIOS FIXED_RATIOS FRACTIONS COMPARED_FRACTIONS
  SIZES COMPARED_SIZES WEAK STRONG figure_1 size_curves figure_2 figure_3 figure_4 figure_5 insulation_example figure_6
  judged example_plans insulation_simulated prior_families draw_figure_1 draw_figure_2 draw_figure_3 draw_comparison draw_figure_6
  EXHIBITS
lifetest_papers.hong.prior_with arguments: mean sd family
lifetest_papers.hong.at_score arguments: prior score
lifetest_papers.hong.quadrature arguments: prior cut
lifetest_papers.hong.g arguments: variance level
lifetest_papers.hong.lsappf arguments: n p_c prior p level Z cut
lifetest_papers.hong.variance_factor arguments: p_c p r_sigma Z
lifetest_papers.hong.precision_ratio arguments: sigma n prior
lifetest_papers.hong.prior_at_ratio arguments: mean ratio n
lifetest_papers.hong.units_needed arguments: factor target
lifetest_papers.hong.infinite_up_to arguments: scale p_c level Z
lifetest_papers.hong.failures arguments: n p_c
lifetest_papers.hong.failure_times arguments: sigma n r rng Z
lifetest_papers.hong.weibull_posterior arguments: y n prior p
lifetest_papers.hong.Aim members: classical_factor Z lsappf p index units_at_ratio settled_lsappf level precision posterior
  units_needed count
lifetest_papers.hong.Aim.classical_factor arguments: n p_c prior
lifetest_papers.hong.Aim.lsappf arguments: n p_c prior cut
lifetest_papers.hong.Aim.settled_lsappf arguments: n p_c prior
lifetest_papers.hong.Aim.units_at_ratio arguments: p_c mean ratio
lifetest_papers.hong.Aim.units_needed arguments: p_c prior cut
lifetest_papers.hong.simulated_factors arguments: sigma n r prior aim rng
lifetest_papers.hong.simulation arguments: n r prior aim tests seed
lifetest_papers.hong.stratified_mean arguments: n r prior aim m seed
lifetest_papers.hong.comparison arguments: sizes fractions prior aim m seed
lifetest_papers.hong.figure_1 arguments: censoring aim
lifetest_papers.hong.size_curves arguments: means ratios fractions aim fixed sizes
lifetest_papers.hong.figure_2 arguments: means ratios fractions aim
lifetest_papers.hong.figure_3 arguments: means fixed_ratios fractions aim
lifetest_papers.hong.figure_4 arguments: sizes aim m seed
lifetest_papers.hong.figure_5 arguments: sizes aim m seed
lifetest_papers.hong.insulation_example arguments: prior p_c aim
lifetest_papers.hong.figure_6 arguments: prior p_c aim
lifetest_papers.hong.judged arguments: n p_c prior aim tests seed
lifetest_papers.hong.example_plans arguments: root p_c units
lifetest_papers.hong.insulation_simulated arguments: prior p_c aim units tests seed
lifetest_papers.hong.prior_families arguments: prior p_c aim sds
lifetest_papers.hong.draw_figure_1 arguments: points axes
lifetest_papers.hong.draw_figure_2 arguments: points axes aim name
lifetest_papers.hong.draw_figure_3 arguments: points axes aim
lifetest_papers.hong.draw_comparison arguments: points axes
lifetest_papers.hong.draw_figure_6 arguments: points axes aim
lifetest_papers.location_scale module: SEV STANDARD TITLES PSI NODES WEIGHTS information
lifetest_papers.location_scale.information arguments: p_c Z
lifetest_papers.meeker_escobar_pascual module: Guess SPRING PLANS QUANTILES PLOTTED sample_size_for_mean half_width sample_size_unrestricted
  precision_factor sample_size exponential_variance_factor covariance_factors variance_factor mixed_information factor_at
  Fit failure_times weibull_fit simulated_tests geometric_mean TradeOff judged on_paper planning_values sample_size_tool
  variance_factors single_tests summaries trade_off exponential_example table_c_20 draw_paper draw_summary draw_sample_size_tool
  draw_variance_factors EXHIBITS
lifetest_papers.meeker_escobar_pascual.Guess members: Z sigma index distribution shape failing quantile mu fraction count
  time
lifetest_papers.meeker_escobar_pascual.Guess.failing arguments: stop_time
lifetest_papers.meeker_escobar_pascual.Guess.quantile arguments: p
lifetest_papers.meeker_escobar_pascual.sample_size_for_mean arguments: sigma half_width level
lifetest_papers.meeker_escobar_pascual.half_width arguments: sigma factor units level
lifetest_papers.meeker_escobar_pascual.sample_size_unrestricted arguments: sigma factor half_width level
lifetest_papers.meeker_escobar_pascual.precision_factor arguments: sigma factor units level
lifetest_papers.meeker_escobar_pascual.sample_size arguments: sigma factor precision level
lifetest_papers.meeker_escobar_pascual.exponential_variance_factor arguments: mean stop_time
lifetest_papers.meeker_escobar_pascual.covariance_factors arguments: f
lifetest_papers.meeker_escobar_pascual.variance_factor arguments: f p Z
lifetest_papers.meeker_escobar_pascual.mixed_information arguments: fractions shares Z
lifetest_papers.meeker_escobar_pascual.factor_at arguments: distribution p_c p
lifetest_papers.meeker_escobar_pascual.failure_times arguments: guess units stop_time tests rng
lifetest_papers.meeker_escobar_pascual.weibull_fit arguments: y units stop_time p
lifetest_papers.meeker_escobar_pascual.simulated_tests arguments: guess units stop_time tests p level seed fit
lifetest_papers.meeker_escobar_pascual.geometric_mean arguments: factors
lifetest_papers.meeker_escobar_pascual.TradeOff members: missed failures index probability_no_failure formula no_failure
  factor_from_two_failures stop_time factor tests units count
lifetest_papers.meeker_escobar_pascual.judged arguments: guess units stop_time tests p precision level seed fit
lifetest_papers.meeker_escobar_pascual.on_paper arguments: guess fractions fitted
lifetest_papers.meeker_escobar_pascual.planning_values arguments: guess stop_time p
lifetest_papers.meeker_escobar_pascual.sample_size_tool arguments: guess stop_time p precision level
lifetest_papers.meeker_escobar_pascual.variance_factors arguments: guess stop_time p
lifetest_papers.meeker_escobar_pascual.single_tests arguments: guess plans p repeats seed fit
lifetest_papers.meeker_escobar_pascual.summaries arguments: guess plans p lines seed fit
lifetest_papers.meeker_escobar_pascual.trade_off arguments: guess runs stop_times p precision level seed fit
lifetest_papers.meeker_escobar_pascual.exponential_example arguments: mean exponential_stop_time precision level
lifetest_papers.meeker_escobar_pascual.table_c_20 arguments: zetas Z
lifetest_papers.meeker_escobar_pascual.draw_paper arguments: points axes guess stop_times time_unit
lifetest_papers.meeker_escobar_pascual.draw_summary arguments: points axes guess stop_times p time_unit
lifetest_papers.meeker_escobar_pascual.draw_sample_size_tool arguments: points axes
lifetest_papers.meeker_escobar_pascual.draw_variance_factors arguments: points axes
lifetest_papers.rodrigues module: LOG_RANGE Level TABLE_1 CORRECTED Totals totals bisect mean_life centre log_equivalent_time
  log_likelihood information mean_in_use mean_at_centre at_centre u orthogonal_log_likelihood orthogonal_information power_equation
  power_estimate mean_estimate jeffreys_prior curvature Marginal laplace_posterior closed_form mode exact_posterior Chain
  sample leverage approximate_coverage repeats coverage VERSIONS table_1 estimates figure_1 draw_figure_1 EXHIBITS
lifetest_papers.rodrigues.Level members: index times stress units count
lifetest_papers.rodrigues.Totals members: failures index stresses at x total_times use_stress r count
lifetest_papers.rodrigues.Totals.at arguments: stress
lifetest_papers.rodrigues.totals arguments: levels
lifetest_papers.rodrigues.bisect arguments: rising reach
lifetest_papers.rodrigues.mean_life arguments: stress constant power
lifetest_papers.rodrigues.centre arguments: test
lifetest_papers.rodrigues.log_equivalent_time arguments: test power
lifetest_papers.rodrigues.log_likelihood arguments: test theta power
lifetest_papers.rodrigues.information arguments: test theta
lifetest_papers.rodrigues.mean_in_use arguments: test lambda_ power
lifetest_papers.rodrigues.mean_at_centre arguments: test constant power
lifetest_papers.rodrigues.at_centre arguments: test
lifetest_papers.rodrigues.u arguments: test
lifetest_papers.rodrigues.orthogonal_log_likelihood arguments: test lambda_ power
lifetest_papers.rodrigues.orthogonal_information arguments: test lambda_
lifetest_papers.rodrigues.power_equation arguments: test power
lifetest_papers.rodrigues.power_estimate arguments: test
lifetest_papers.rodrigues.mean_estimate arguments: test
lifetest_papers.rodrigues.jeffreys_prior arguments: test lambda_
lifetest_papers.rodrigues.curvature arguments: test lambda_ power
lifetest_papers.rodrigues.Marginal members: mode log_scale index cdf shape quantiles weight pdf count interval
lifetest_papers.rodrigues.Marginal.cdf arguments: theta
lifetest_papers.rodrigues.Marginal.interval arguments: level
lifetest_papers.rodrigues.Marginal.pdf arguments: theta
lifetest_papers.rodrigues.Marginal.quantiles arguments: p
lifetest_papers.rodrigues.laplace_posterior arguments: test
lifetest_papers.rodrigues.closed_form arguments: test
lifetest_papers.rodrigues.mode arguments: test power
lifetest_papers.rodrigues.exact_posterior arguments: test nodes
lifetest_papers.rodrigues.Chain members: power index effective_size log_theta count interval
lifetest_papers.rodrigues.Chain.interval arguments: level
lifetest_papers.rodrigues.sample arguments: test seed
lifetest_papers.rodrigues.leverage arguments: test
lifetest_papers.rodrigues.approximate_coverage arguments: test level
lifetest_papers.rodrigues.repeats arguments: test means tests seed
lifetest_papers.rodrigues.coverage arguments: runs truth level exact
lifetest_papers.rodrigues.table_1 arguments: levels constant power
lifetest_papers.rodrigues.estimates arguments: versions
lifetest_papers.rodrigues.figure_1 arguments: test seed
lifetest_papers.rodrigues.draw_figure_1 arguments: points axes time_unit
lifetest_papers.style module: COLOURS DASHES BLUE ORANGE GREEN GUIDE PANEL STYLE PAPER_TICKS house_style label probability_scale
  add_curves add_lines add_simulated picture
lifetest_papers.style.label arguments: axes xlabel ylabel title log
lifetest_papers.style.probability_scale arguments: axes ppf low high
lifetest_papers.style.add_curves arguments: axes series
lifetest_papers.style.add_lines arguments: axes points x y by key
lifetest_papers.style.add_simulated arguments: axes x simulated label colour marker
lifetest_papers.style.picture arguments: axes form strict
lifetest_papers.zhang_meeker module: SHAPES CVS PLANNED_SHAPES PLANNED_CVS Criterion total_time likelihood density posterior
  quantile precision_factor log_variance lsappf delta length erpcil exponential_lsappf exponential_erpcil prior_cv prior_mean
  hyperparameters exponential_hyperparameters matching_length normal_length information classical_factor classical_failures
  log_moments failures_needed plans table_1 table_2 figure_1 figure_2 figure_3 expected_lengths draw_figure_1 draw_figure_2
  draw_figure_3 EXHIBITS
lifetest_papers.zhang_meeker.total_time arguments: times units shape
lifetest_papers.zhang_meeker.likelihood arguments: scale times units shape
lifetest_papers.zhang_meeker.density arguments: theta a b
lifetest_papers.zhang_meeker.posterior arguments: a b times units shape
lifetest_papers.zhang_meeker.quantile arguments: theta p shape
lifetest_papers.zhang_meeker.precision_factor arguments: variance level
lifetest_papers.zhang_meeker.log_variance arguments: a failures shape
lifetest_papers.zhang_meeker.lsappf arguments: a failures shape level
lifetest_papers.zhang_meeker.delta arguments: a failures shape level
lifetest_papers.zhang_meeker.length arguments: a b failures total p shape level
lifetest_papers.zhang_meeker.erpcil arguments: a failures shape level
lifetest_papers.zhang_meeker.exponential_lsappf arguments: a failures level
lifetest_papers.zhang_meeker.exponential_erpcil arguments: a failures level
lifetest_papers.zhang_meeker.prior_cv arguments: a shape
lifetest_papers.zhang_meeker.prior_mean arguments: a b shape
lifetest_papers.zhang_meeker.hyperparameters arguments: shape cv mean
lifetest_papers.zhang_meeker.exponential_hyperparameters arguments: cv mean
lifetest_papers.zhang_meeker.matching_length arguments: precision
lifetest_papers.zhang_meeker.normal_length arguments: a failures shape level
lifetest_papers.zhang_meeker.information arguments: failures scale shape
lifetest_papers.zhang_meeker.classical_factor arguments: failures shape level
lifetest_papers.zhang_meeker.classical_failures arguments: precision shape level
lifetest_papers.zhang_meeker.log_moments arguments: a
lifetest_papers.zhang_meeker.failures_needed arguments: criterion target a shape level
lifetest_papers.zhang_meeker.plans arguments: criterion target shapes cvs level
lifetest_papers.zhang_meeker.table_1 arguments: shapes cvs mean
lifetest_papers.zhang_meeker.table_2 arguments: precision shapes cvs level
lifetest_papers.zhang_meeker.figure_1 arguments: precision shapes cvs level
lifetest_papers.zhang_meeker.figure_2 arguments: precision shapes cvs level
lifetest_papers.zhang_meeker.figure_3 arguments: precision shapes level
lifetest_papers.zhang_meeker.expected_lengths arguments: precision shapes cvs mean p level
lifetest_papers.zhang_meeker.draw_figure_1 arguments: points axes precision
lifetest_papers.zhang_meeker.draw_figure_2 arguments: points axes precision
lifetest_papers.zhang_meeker.draw_figure_3 arguments: points axes precision
