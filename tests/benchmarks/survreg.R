# Times survreg on the data sets in a CSV file (test, time, failed), and prints the seconds a fit with its answers.
# Usage: Rscript survreg.R FILE DISTRIBUTION fit|formula
suppressMessages(library(survival))
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[1])
tests <- lapply(split(data, data$test), function(d) list(time = d$time, failed = d$failed))
family <- survreg.distributions[[survreg.distributions[[arguments[2]]]$dist]]
gradient <- function(sigma) c(1, sigma * family$quantile(0.1))
control <- survreg.control()

# The standard error of log t0.1, by the bare fitting routine or through the usual formula.
analyse <- list(
  fit = function(d) {
    n <- length(d$time)
    f <- survreg.fit(matrix(1, n), cbind(log(d$time), d$failed), NULL, numeric(n), NULL, control, family, 0, 1, 0, NULL)
    g <- gradient(exp(f$coefficients[2]))
    sqrt(drop(g %*% f$var %*% g))
  },
  formula = function(d) {
    f <- survreg(Surv(d$time, d$failed) ~ 1, dist = arguments[2])
    g <- gradient(f$scale)
    sqrt(drop(g %*% f$var %*% g))
  }
)[[arguments[3]]]

seconds <- Inf
for (run in 1:3) seconds <- min(seconds, system.time(se <- suppressWarnings(vapply(tests, analyse, 0)))[["elapsed"]])
cat(format(c(seconds / length(tests), se), digits = 12), sep = "\n")
