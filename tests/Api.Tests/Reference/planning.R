# Writes cases/planning.json: Rscript planning.R
source("cases.R")
library(pwr)

close <- function(value) near(value, 1e-7 * value)
least <- function(meets, from = 2) { n <- from; while (!meets(n)) n <- n + 1; n }
root <- function(f, ends) uniroot(f, ends, tol = 1e-13)$root
for_power <- function(name, request, power_at, from = 2) {
  n <- least(function(n) power_at(n) >= request$power, from)
  add(name, "planning", request, list(n = n, power = close(power_at(n))))
}
for_margin <- function(name, request, margin_at, from = 2) {
  n <- least(function(n) margin_at(n) <= request$marginOfError, from)
  field <- if (is.null(request$assurance)) "marginOfError" else "assuredMarginOfError"
  add(name, "planning", request, setNames(list(n, close(margin_at(n))), c("n", field)))
}

for_power("power, two groups", list(expected = -3, standardDeviation = 8, power = 0.9), function(n) pwr.t.test(n, 3 / 8)$power)
for_power("power, a huge d", list(effect = "cohensD", expected = 7, power = 0.8), function(n) pwr.t.test(n, 7)$power)
for_power("power, one sample at a genome-wide level", list(design = "oneSample", expected = 0.4, power = 0.8, alpha = 5e-8),
          function(n) pwr.t.test(n, 0.4, 5e-8, type = "one.sample")$power)
for_power("power, pairs", list(design = "paired", correlation = -0.2, expected = 0.6, power = 0.95),
          function(n) pwr.t.test(n, 0.6 / sqrt(2 * 1.2), type = "paired")$power)
for_power("power, two proportions", list(effect = "riskDifference", proportions = c(0.02, 0.035), power = 0.8),
          function(n) power.prop.test(n, 0.02, 0.035, strict = TRUE)$power)
for_power("power, a negative correlation", list(effect = "pearsonR", expected = -0.45, power = 0.9, alpha = 0.01),
          function(n) pwr.r.test(n, 0.45, 0.01)$power, from = 4)
add("power, a tiny d", "planning", list(expected = 0.001, power = 0.8),
    list(n = ceiling(power.t.test(delta = 0.001, power = 0.8, strict = TRUE, tol = 1e-6)$n)))

for_margin("margin, two groups at 90%", list(standardDeviation = 15, marginOfError = 4, confidenceLevel = 0.9),
           function(n) qt(0.95, 2 * n - 2) * 15 * sqrt(2 / n))
for_margin("assured margin, one sample", list(design = "oneSample", marginOfError = 0.7, assurance = 0.95),
           function(n) qt(0.975, n - 1) * sqrt(qchisq(0.95, n - 1) / (n - 1) / n))
n <- 4e8
add("assured margin of a vast study", "planning", list(n = n, assurance = 0.99), list(
  total = 2 * n, assuredMarginOfError = near(qt(0.975, 2 * n - 2) * sqrt(qchisq(0.99, 2 * n - 2) / (2 * n - 2) * 2 / n), 1e-13)))

# Half the distance between the noncentralities that leave t in either tail.
d_margin <- function(t, df, scale) suppressWarnings(
  scale / 2 * diff(sapply(c(0.975, 0.025), function(p) root(function(ncp) pt(t, df, ncp) - p, t + c(-8, 8)))))
for_margin("margin, d", list(effect = "cohensD", expected = 0.8, marginOfError = 0.3),
           function(n) d_margin(0.8 / sqrt(2 / n), 2 * n - 2, sqrt(2 / n)))
for_margin("assured margin, d of one sample", list(effect = "cohensD", design = "oneSample", expected = -1, marginOfError = 0.4, assurance = 0.8),
           function(n) d_margin(root(function(t) pt(t, n - 1, sqrt(n)) - pt(-t, n - 1, sqrt(n)) - 0.8, c(0, 30)), n - 1, sqrt(1 / n)), from = 10)

# Newcombe's interval from prop.test's Wilson intervals, and Fisher's from cor.test on a sample with exactly this r.
for_margin("margin, two proportions", list(effect = "riskDifference", proportions = c(0.3, 0.1), marginOfError = 0.08), function(n) {
  x <- suppressWarnings(prop.test(0.3 * n, n, correct = FALSE)$conf.int) - 0.3
  y <- suppressWarnings(prop.test(0.1 * n, n, correct = FALSE)$conf.int) - 0.1
  (sqrt(x[1]^2 + y[2]^2) + sqrt(x[2]^2 + y[1]^2)) / 2
})
for_margin("margin, a correlation", list(effect = "pearsonR", expected = 0.6, marginOfError = 0.12), function(n) {
  axes <- poly(1:n, 2)
  diff(cor.test(axes[, 1], 0.6 * axes[, 1] + 0.8 * axes[, 2])$conf.int) / 2
}, from = 4)

write_cases("planning")
