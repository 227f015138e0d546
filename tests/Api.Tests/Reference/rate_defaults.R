# Writes cases/rate-defaults.json: Rscript rate_defaults.R
# Each interval is found from its definition, by searching the likelihood for the rates that have the trial effect.
source("cases.R")

root <- function(f, from, to) uniroot(f, c(from, to), tol = 1e-14)$root
close <- function(value) near(value, 2e-6 * abs(value) + 1e-10)
expected <- function(place, ...) setNames(lapply(list(...), function(x) if (is.numeric(x)) close(unname(x)) else x), paste0(place, ".", ...names()))
counted <- function(x, n) lapply(2:1, function(i) list(events = x[i], n = n[i]))

mid_p <- function(x, n, tail = 0.025) {
  above <- function(p) pbinom(x, n, p, lower.tail = FALSE) + dbinom(x, n, p) / 2
  c(if (x == 0) 0 else root(function(p) above(p) - tail, 0, 1), if (x == n) 1 else root(function(p) above(p) - 1 + tail, 0, 1))
}
for (one in list(c(0, 20), c(1, 29), c(81, 263), c(12, 12))) add_default(
  sprintf("a rate of %d in %d", one[1], one[2]), "proportions", list(groups = list(list(events = one[1], n = one[2]))),
  c(expected("groups.0", lower = mid_p(one[1], one[2])[1], upper = mid_p(one[1], one[2])[2], interval = "midP"), list(warnings = list())))

effects <- list(
  riskDifference = list(x = function(q, d) q + d, limits = function(d) c(max(0, -d), min(1, 1 - d)), of = function(p) p[1] - p[2],
                        none = 0, range = c(-1, 1) * (1 - 1e-9), corrected = TRUE),
  riskRatio = list(x = function(q, r) q * r, limits = function(r) c(0, min(1, 1 / r)), of = function(p) p[1] / p[2],
                   none = 1, range = c(1e-4, 1e4), corrected = FALSE),
  oddsRatio = list(x = function(q, r) r * q / (1 - q + r * q), limits = function(r) c(0, 1), of = function(p) exp(diff(-qlogis(p))),
                   none = 1, range = c(1e-4, 1e4), corrected = TRUE))
compare <- function(name, x, n, method) {
  effect <- effects[[name]]
  seen <- c(x, n - x)
  statistic <- function(value) {
    cells <- function(q) { p <- c(effect$x(q, value), q); c(n * p, n * (1 - p)) }
    slope <- function(q) Im(sum(seen * log(cells(q + 1e-30i))))
    ends <- effect$limits(value) + c(1e-14, -1e-14)
    fitted <- cells(if (slope(ends[1]) < 0) ends[1] else if (slope(ends[2]) > 0) ends[2] else root(slope, ends[1], ends[2]))
    score <- sum((seen - fitted)^2 / fitted) * (if (effect$corrected) 1 - 1 / sum(n) else 1)
    if (method == "scoreAndLikelihood") min(score, 2 * sum((seen * log(seen / fitted))[seen > 0])) else score
  }
  edge <- function(value) statistic(value) - qchisq(0.95, 1)
  estimate <- effect$of(x / n)
  found <- function(place) expected(place, estimate = estimate, lower = root(edge, effect$range[1], estimate),
    upper = root(edge, estimate, effect$range[2]), pValue = pchisq(statistic(effect$none), 1, lower.tail = FALSE), interval = method)
  title <- sprintf("%s of %d/%d and %d/%d", name, x[1], n[1], x[2], n[2])
  add_default(title, "proportions", list(groups = counted(x, n), effect = name), c(found("comparisons.0"), list(warnings = list())))
  add_default(paste(title, "as a table"), "two-by-two", list(table = rbind(x, n - x)), found(name))
}
compare("riskDifference", c(56, 48), c(70, 80), "miettinenNurminen")
compare("riskDifference", c(9, 3), c(10, 10), "miettinenNurminen")
compare("riskDifference", c(5, 0), c(56, 29), "miettinenNurminen")
compare("riskDifference", c(0, 0), c(10, 20), "miettinenNurminen")
compare("riskRatio", c(36, 16), c(40, 80), "koopman")
compare("oddsRatio", c(36, 16), c(40, 80), "miettinenNurminen")
for (name in names(effects)) compare(name, c(1, 10), c(30, 2000), "scoreAndLikelihood")

mover_h <- function(x, n, level) {
  reach <- function(i) {
    limits <- suppressWarnings(prop.test(x[i], n[i], conf.level = level, correct = FALSE))$conf.int
    if (min(x[i], n[i] - x[i]) %in% 1:3) limits <- range(limits, mid_p(x[i], n[i], (1 - level) / 2))
    abs(2 * asin(sqrt(limits)) - 2 * asin(sqrt(x[i] / n[i])))
  }
  diff(-2 * asin(sqrt(x / n))) + c(-1, 1) * sqrt(reach(1)^2 + rev(reach(2))^2)
}
for (table in list(c(14, 6, 30, 35), c(1, 10, 30, 2000))) {
  x <- table[1:2]; n <- table[3:4]
  add_default(sprintf("Cohen's h of %d/%d and %d/%d", x[1], n[1], x[2], n[2]), "proportions", list(groups = counted(x, n), effect = "cohensH"),
              expected("comparisons.0", lower = mover_h(x, n, 0.95)[1], upper = mover_h(x, n, 0.95)[2], interval = "mover",
                       pValue = root(function(p) mover_h(x, n, 1 - p)[1], 1e-4, 0.9)))
}

pairs <- c(3, 8, 1, 9)
add_default("a paired risk difference has McNemar's score test", "proportions",
            list(groups = list(list(values = rep(c(1, 0, 1, 0), pairs)), list(values = rep(c(1, 1, 0, 0), pairs))), paired = TRUE),
            list(comparisons.0.pValue = mcnemar.test(matrix(pairs, 2), correct = FALSE)$p.value))

x <- c(168, 161, 123); n <- c(315, 310, 304)
chi <- prop.test(x[c(3, 1)], n[c(3, 1)], correct = FALSE)$statistic * (1 - 1 / 619)
add_default("simultaneous intervals stand beside adjusted p-values", "proportions",
            list(groups = lapply(1:3, function(i) list(events = x[i], n = n[i])), simultaneous = TRUE),
            list(comparisons.1.adjustedPValue = unname(2 * pchisq(chi, 1, lower.tail = FALSE)), summary = list(contains = "p = 0.003")))

# Plans. Welch's degrees of freedom follow from one group's share of the two variances, which has a beta distribution.
over_welch <- function(n, chance) integrate(Vectorize(function(b)
  dbeta(b, (n - 1) / 2, (n - 1) / 2) * chance(qt(0.975, (n - 1) / (b^2 + (1 - b)^2)))), 0, 1, rel.tol = 1e-9)$value
for (n in c(3, 8, 45)) {
  d <- 4 / sqrt(n)
  power <- over_welch(n, function(t) 1 - pt(t, 2 * n - 2, d * sqrt(n / 2)) + pt(-t, 2 * n - 2, d * sqrt(n / 2)))
  margin <- root(function(m) over_welch(n, function(t) pchisq((2 * n - 2) * m^2 / (2 / n) / t^2, 2 * n - 2)) - 0.9, 0.1, 10)
  add_default(sprintf("a plan for Welch's interval with n = %d", n), "planning", list(n = n, expected = d, assurance = 0.9),
              list(power = near(power, 1e-5), assuredMarginOfError = near(margin, 2e-5 * margin)))
}
planned <- Filter(function(case) case$name == "riskDifference of 9/10 and 3/10", cases)[[1]]$expect
add_default("a plan for Miettinen and Nurminen's interval", "planning", list(effect = "riskDifference", proportions = c(0.9, 0.3), n = 10),
            list(marginOfError = close((planned$comparisons.0.upper$value - planned$comparisons.0.lower$value) / 2)))
add_default("no study exceeds the margin planned for rates of one half", "planning",
            list(effect = "riskDifference", proportions = c(0.5, 0.5), n = 100), list(summary = list(contains = "which none of")))

write_cases("rate-defaults")
