# Writes cases/meta-defaults.json: Rscript meta_defaults.R
# The default intervals from their definitions, by adaptive integration over the chi-squared probability.
source("cases.R")
suppressMessages(library(metafor))

close <- function(value, share = 2e-4) near(value, share * abs(value) + 1e-9)
root <- function(f, from, to, ...) uniroot(f, c(from, to), tol = 1e-12, ...)$root
reml <- function(y, v) rma(y, v, control = list(threshold = 1e-12, maxiter = 10000, stepadj = 0.5))
rows <- function(k, study) lapply(seq_len(k), study)
estimates <- function(y, se) rows(length(y), function(i) list(estimate = y[i], standardError = se[i]))
counts <- function(a, n1, c, n2) rows(length(a), function(i) list(x = list(events = a[i], n = n1[i]), y = list(events = c[i], n = n2[i])))
arm <- function(mean, sd, n) list(mean = mean, standardDeviation = sd, n = n)

# v are the studies' variances, and u those by which they are weighed.
pivot <- function(y, v, u = v, level = 0.95, new = FALSE) {
  df <- length(y) - 1
  q <- function(t) sum((y - weighted.mean(y, 1 / (v + t)))^2 / (v + t))
  at <- function(t, shrink = 1) {
    w <- 1 / (u + t) / sum(1 / (u + t))
    variance <- sum(w^2 * (v + t))
    c(sum(w * y), sqrt(if (new) variance + t else variance * shrink))
  }
  drawn <- function(chi) if (chi >= q(0)) at(0, q(0) / chi) else at(exp(root(function(l) q(exp(l)) - chi, -60, 90)))
  fit <- at(reml(y, v)$tau2)
  tail <- function(x, side) {
    f <- Vectorize(function(z) { d <- drawn(qchisq(pnorm(z), df)); dnorm(z) * pnorm(side * (d[1] - x) / d[2]) })
    kink <- min(6.9, max(-6.9, qnorm(pchisq(q(0), df))))
    max(integrate(f, -7, kink, rel.tol = 1e-7)$value + integrate(f, kink, 7, rel.tol = 1e-7)$value, pnorm(side * (fit[1] - x) / fit[2]))
  }
  bound <- function(side) fit[1] + side * fit[2] * root(function(r) log(tail(fit[1] + side * r * fit[2], side) / ((1 - level) / 2)), 1, 4, extendInt = "downX")
  list(estimate = fit[1], lower = bound(-1), upper = bound(1), pValue = 2 * tail(0, -sign(fit[1])))
}
expected <- function(place, found, back = identity) {
  found[1:3] <- lapply(found[1:3], back)
  setNames(lapply(found, close), paste0(place, ".", names(found)))
}
pool <- function(name, studies, y, v, u = v, back = identity, level = 0.95, ...) add_default(
  name, "meta-analysis", list(studies = studies, confidenceLevel = level, ...),
  c(expected("combined", pivot(y, v, u, level), back), expected("prediction", pivot(y, v, u, level, new = TRUE), back)[2:3],
    list(combined.interval = "generalizedPivot", summary = list(contains = "generalized pivot"), warnings = list())))
given <- function(name, y, se, ...) pool(name, estimates(y, se), y, se^2, ...)

given("two studies", c(0.2, 1.1), c(0.15, 0.4))
given("one dominant study at 99%", c(0.1, 0.9, 1.4, -0.3, 0.8), c(0.02, 0.5, 0.6, 0.7, 0.4), level = 0.99)
with(dat.raudenbush1985, given("teachers' expectations", yi, sqrt(vi)))

y <- c(0.3, 1.4, -0.2, 0.9, 2.1, 0.6)
test <- t.test(y)
add_default("studies of one size that differ clearly get Student's t interval", "meta-analysis", list(studies = estimates(y, rep(0.2, 6))),
            expected("combined", list(estimate = mean(y), lower = test$conf.int[1], upper = test$conf.int[2], pValue = test$p.value)))
other <- c(-1.9, 0.4, -0.8, 1.1)
test <- t.test(y, other)
grouped <- Map(function(study, level) c(study, subgroup = level), estimates(c(y, other), rep(0.2, 10)), rep(c("a", "b"), c(6, 4)))
add_default("and two subgroups of them get Welch's", "meta-analysis", list(studies = grouped),
            c(expected("subgroupDifference", list(estimate = mean(y) - mean(other), lower = test$conf.int[1], upper = test$conf.int[2], pValue = test$p.value)),
              list(subgroups.1.upper = close(t.test(other)$conf.int[2]))))
third <- c(5, -3, 9.5)
test <- oneway.test(c(y, other, third) ~ rep(1:3, c(6, 4, 3)))
add_default("and three get Welch's F", "meta-analysis", list(studies = c(grouped, lapply(estimates(third, rep(0.2, 3)), c, subgroup = "c"))),
            list(subgroupTest.statistic = close(unname(test$statistic)), subgroupTest.pValue = close(test$p.value)))

stays <- with(dat.normand1999, rows(9, function(i) list(x = arm(m1i[i], sd1i[i], n1i[i]), y = arm(m2i[i], sd2i[i], n2i[i]))))
with(dat.normand1999, {
  drawn <- function(s, n, lent) ((n - 1) * s^2 + lent * weighted.mean(s^2, n - 1)) / (n - 1 + lent) / n
  pool("mean differences", stays, m1i - m2i, drawn(sd1i, n1i, pmax(0, 16 - n1i)) + drawn(sd2i, n2i, pmax(0, 16 - n2i)),
       drawn(sd1i, n1i, 90) + drawn(sd2i, n2i, 90))
  g <- escalc("SMD", m1i = m1i, sd1i = sd1i, n1i = n1i, m2i = m2i, sd2i = sd2i, n2i = n2i)
  size <- 1 / n1i + 1 / n2i
  pool("Hedges' g", stays, c(g$yi), g$vi, size + weighted.mean(g$yi, 1 / size)^2 / (2 * (n1i + n2i)), effect = "hedgesG")
})

r <- rep(c(0.35, 0.62, 0.5, 0.71, 0.2), 6); n <- rep(c(12, 15, 20), 10)
pool("many small correlations lose their bias", rows(30, function(i) list(r = r[i], n = n[i])),
     atanh(r) - tanh(weighted.mean(atanh(r), n - 3)) / (2 * (n - 1)), 1 / (n - 3), back = tanh)

with(dat.nielweise2007, {
  unit <- function(p, n) (p * sum(n) + 1) * ((1 - p) * sum(n) + 1) / (sum(n) + 2)^2
  shared <- function(x, n) unit(sum(x) / sum(n), n)
  own <- function(x, n) { lent <- pmin(n, 1 / shared(x, n)); unit((x + lent * sum(x) / sum(n)) / (n + lent), n) / n }
  pool("risk differences with empty cells", counts(ai, n1i, ci, n2i), ai / n1i - ci / n2i, own(ai, n1i) + own(ci, n2i),
       shared(ai, n1i) / n1i + shared(ci, n2i) / n2i, effect = "riskDifference")
})

# Second-order PQL. Each study's rates at a trial ratio come from a search of its likelihood.
working <- function(a, n1, c, n2, odds) {
  theta <- rep(-0.5, length(a)); spread <- 0
  for (round in 1:60) {
    rates <- function(i, base) if (odds) plogis(base + c(theta[i], 0)) else exp(base + c(theta[i], 0))
    slope <- function(i, base) { p <- rates(i, base); sum((c(a[i], c[i]) - c(n1[i], n2[i]) * p) / (if (odds) 1 else 1 - p)) }
    p <- sapply(seq_along(a), function(i) rates(i, root(function(base) slope(i, base), -20, if (odds) 5 else -max(0, theta[i]) - 1e-9)))
    px <- p[1, ]; py <- p[2, ]
    A <- if (odds) 1 / (n1 * px * (1 - px)) else (1 - px) / (n1 * px)
    C <- if (odds) 1 / (n2 * py * (1 - py)) else (1 - py) / (n2 * py)
    v <- A + C
    step <- if (odds) v * (a - n1 * px) - A * C / v * (px - py) else a / n1 / px - c / n2 / py
    bend <- if (odds) (A^2 * (1 - 2 * px) - C^2 * (1 - 2 * py)) / v^2 else (A - C) / v
    y <- theta + step - bend * spread * v / (spread + v) / 2
    fit <- reml(y, v); spread <- fit$tau2
    theta <- c(fit$b) + spread / (spread + v) * (y - c(fit$b))
  }
  list(y = y, v = v)
}
with(dat.bcg, with(working(tpos, tpos + tneg, cpos, cpos + cneg, odds = FALSE),
                   pool("BCG: risk ratio", counts(tpos, tpos + tneg, cpos, cpos + cneg), y, v, back = exp)))
with(subset(dat.nielweise2007, ai + ci > 0), with(working(ai, n1i, ci, n2i, odds = TRUE),
                   pool("odds ratios with empty cells", counts(ai, n1i, ci, n2i), y, v, back = exp, effect = "oddsRatio")))

a <- c(1, 0, 2, 1); n1 <- c(80, 120, 60, 200); c <- c(3, 2, 1, 5); n2 <- c(90, 60, 65, 150)
for (measure in c("RR", "OR")) add_default(
  paste("few events get Mantel and Haenszel's", measure), "meta-analysis",
  list(studies = counts(a, n1, c, n2), effect = c(RR = "riskRatio", OR = "oddsRatio")[[measure]]),
  list(combined.estimate = exp(c(rma.mh(ai = a, n1i = n1, ci = c, n2i = n2, measure = measure, add = 0, to = "none")$b)),
       combined.interval = "stratifiedScore", studies.1.estimate = 0, warnings = list()))
add_default("with every event in x, the ratio has no upper bound", "meta-analysis",
            list(studies = counts(c(1, 2, 1, 4), c(500, 600, 400, 550), rep(0, 4), c(50, 60, 40, 55))),
            list(combined.estimate = NULL, combined.upper = NULL, combined.lower = list(min = 0.001, max = 1), combined.pValue = list(min = 0.05)))

write_cases("meta-defaults")
