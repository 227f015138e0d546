# Writes cases/study-forms.json: Rscript study_forms.R
source("cases.R")
suppressMessages(library(metafor))

close <- function(value) near(value, pmax(1e-6 * abs(value), 1e-8))
rows <- function(...) .mapply(list, list(...), NULL)

pool <- function(name, studies, yi, vi, back = identity, ...) {
  fit <- rma(yi, vi, test = "knha", control = list(threshold = 1e-12, maxiter = 10000, stepadj = 0.5))
  shown <- predict(fit, transf = back)
  add(name, "meta-analysis", list(studies = studies, ...), list(
    k = fit$k, `studies.*.estimate` = close(back(c(yi))), `studies.*.standardError` = close(sqrt(c(vi))),
    combined.estimate = close(shown$pred), combined.lower = close(shown$ci.lb), combined.upper = close(shown$ci.ub),
    combined.pValue = close(fit$pval), prediction.upper = close(shown$pi.ub)))
}

of_bcg <- function(measure) escalc(measure, ai = tpos, bi = tneg, ci = cpos, di = cneg, data = dat.bcg)
risks <- of_bcg("RR")
odds <- of_bcg("OR")
with(summary(odds, transf = exp), pool("odds ratios with their bounds",
  rows(ratio = c(yi), lower = ci.lb, upper = ci.ub), odds$yi, odds$vi, exp, effect = "oddsRatio"))
with(summary(risks, transf = exp, level = 90), pool("estimates that are risk ratios, with 90% bounds",
  rows(estimate = c(yi), lower = ci.lb, upper = ci.ub), risks$yi, risks$vi, exp, effect = "riskRatio", boundsLevel = 0.9))
pool("logarithms with variances are turned back", rows(logRatio = c(risks$yi), variance = risks$vi), risks$yi, risks$vi, exp)
pool("estimates that are logarithms", rows(estimate = c(odds$yi), variance = odds$vi), odds$yi, odds$vi, exp, effect = "oddsRatio")

counted <- with(dat.bcg, rows(x = rows(events = tpos, nonEvents = tneg), y = rows(events = cpos, nonEvents = cneg)))
total <- with(dat.bcg, list(x = list(events = sum(tpos), n = sum(tpos, tneg)), y = list(events = sum(cpos), n = sum(cpos, cneg))))
pool("events with non-events", counted, risks$yi, risks$vi, exp)
pool("a total row is skipped", c(list(total), counted), risks$yi, risks$vi, exp, totals = "skip")
add("a total row is refused", "meta-analysis", list(studies = c(counted, list(total))), list(errors.totals = list(contains = "study 14")), 400)

random <- rma(odds$yi, odds$vi, method = "DL")
add("a pooled row is refused", "meta-analysis",
    list(studies = rows(logRatio = c(odds$yi, random$b), standardError = c(sqrt(odds$vi), random$se))),
    list(errors.totals = list(contains = "study 14")), 400)
with(summary(odds, transf = exp), add("ratios given as estimates are refused", "meta-analysis",
    list(studies = rows(estimate = round(c(yi), 2), lower = round(ci.lb, 2), upper = round(ci.ub, 2))),
    list(errors.effect = list(contains = "ratio")), 400))

stays <- summary(escalc("MD", m1i = m1i, sd1i = sd1i, n1i = n1i, m2i = m2i, sd2i = sd2i, n2i = n2i, data = dat.normand1999))
mixed <- with(stays, c(rows(estimate = c(yi), lower = ci.lb, upper = ci.ub)[1:3], rows(estimate = c(yi), variance = vi)[4:6],
                       rows(estimate = c(yi), standardError = sei)[7:9]))
pool("bounds, variances and standard errors together", mixed, stays$yi, stays$vi)

arms <- function(mean, sd, n, unit = 1) rows(mean = unit * mean, standardError = unit * sd / sqrt(n), n = n)
in_units <- function(unit) with(dat.normand1999, rows(x = arms(m1i, sd1i, n1i, unit), y = arms(m2i, sd2i, n2i, unit)))
pool("means with standard errors", in_units(1), stays$yi, stays$vi)
add("days beside hours are refused", "meta-analysis", list(studies = in_units(c(24, rep(1, 8)))), list(errors.effect = list(contains = "hedgesG")), 400)

write_cases("study-forms")
