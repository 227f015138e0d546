# Writes cases/meta-analysis.json: Rscript meta_analysis.R
source("cases.R")
suppressMessages(library(metafor))

close <- function(value) near(value, pmax(1e-6 * abs(value), 1e-8))
tight <- list(threshold = 1e-12, maxiter = 10000, stepadj = 0.5)

rows <- function(k, study) lapply(seq_len(k), study)
estimates <- function(y, se) rows(length(y), function(i) list(estimate = y[i], standardError = se[i]))
counts <- function(a, n1, c, n2) rows(length(a), function(i) list(x = list(events = a[i], n = n1[i]), y = list(events = c[i], n = n2[i])))
arm <- function(mean, sd, n) list(mean = mean, standardDeviation = sd, n = n)

pool <- function(name, studies, measured, back = identity, method = "reml", knha = method != "fixed", level = 95, subgroup = NULL, ...) {
  fit <- function(...) suppressWarnings(rma(measured$yi, measured$vi, ..., test = if (knha) "knha" else "z", level = level, control = tight,
                                            method = c(reml = "REML", derSimonianLaird = "DL", fixed = "EE")[[method]]))
  bounds <- function(place, model, i = TRUE, to = back) setNames(
    lapply(list(to(c(model$b)[i]), to(model$ci.lb[i]), to(model$ci.ub[i]), model$se[i], model$pval[i]), close),
    paste0(place, c(".estimate", ".lower", ".upper", ".standardError", ".pValue")))

  all <- fit()
  random <- if (method == "fixed") rma(measured$yi, measured$vi, method = "DL", level = level) else all
  spread <- confint(random, control = list(tol = 1e-12, tau2.max = 1e6))$random
  shares <- replace(rep(0, length(studies)), !is.na(measured$yi), weights(all) / 100)
  expect <- c(bounds("combined", all), list(
    k = all$k, `studies.*.weight` = close(shares), studies.0.estimate = close(back(measured$yi[1])),
    studies.0.upper = close(back(measured$yi[1] + qnorm(0.5 + level / 200) * sqrt(measured$vi[1]))),
    heterogeneity.q = close(all$QE), heterogeneity.pValue = close(all$QEp)))
  for (i in 1:3) {
    expect[[paste0("heterogeneity.tauSquared.", c("estimate", "lower", "upper")[i])]] <- close(spread[1, i])
    expect[[paste0("heterogeneity.iSquared.", c("estimate", "lower", "upper")[i])]] <- close(spread[3, i] / 100)
  }
  if (method != "fixed") expect <- c(expect, list(prediction.lower = close(back(predict(all)$pi.lb)), prediction.upper = close(back(predict(all)$pi.ub))))

  if (!is.null(subgroup)) {
    studies <- Map(function(study, level) c(study, subgroup = level), studies, subgroup)
    level_of <- factor(subgroup, unique(subgroup))
    between <- fit(mods = model.matrix(~ factor(subgroup, rev(unique(subgroup))))[, -1])
    expect <- c(expect, bounds("subgroups.*", fit(mods = model.matrix(~ level_of - 1), intercept = FALSE)), list(
      subgroupTest.statistic = close(between$QM), subgroupTest.pValue = close(between$QMp), subgroupTest.tauSquared = close(between$tau2)))
    if (nlevels(level_of) == 2) expect <- c(expect, bounds("subgroupDifference", between, 2, if (identical(back, exp)) exp else identity))
  }
  add(name, "meta-analysis", list(studies = studies, method = method, hartungKnapp = knha, confidenceLevel = level / 100, ...), expect)
}

bcg <- with(dat.bcg, counts(tpos, tpos + tneg, cpos, cpos + cneg))
of_bcg <- function(measure) escalc(measure, ai = tpos, bi = tneg, ci = cpos, di = cneg, data = dat.bcg)
pool("BCG: risk ratio in three subgroups", bcg, of_bcg("RR"), exp, subgroup = dat.bcg$alloc)
pool("BCG: odds ratio by latitude, with z at 99%", bcg, of_bcg("OR"), exp, "derSimonianLaird", FALSE, 99,
     ifelse(dat.bcg$ablat > 35, "far", "near"), effect = "oddsRatio")
pool("BCG: risk difference, fixed, in three subgroups", bcg, of_bcg("RD"), method = "fixed", subgroup = dat.bcg$alloc, effect = "riskDifference")

catheters <- with(dat.nielweise2007, counts(ai, n1i, ci, n2i))
of_catheters <- function(measure, ...) escalc(measure, ai = ai, n1i = n1i, ci = ci, n2i = n2i, data = dat.nielweise2007, ...)
pool("empty cells: risk ratio", catheters, of_catheters("RR", drop00 = TRUE), exp)
pool("empty cells: risk difference keeps every study", catheters, of_catheters("RD"), method = "derSimonianLaird", effect = "riskDifference")

stays <- with(dat.normand1999, rows(9, function(i) list(x = arm(m1i[i], sd1i[i], n1i[i]), y = arm(m2i[i], sd2i[i], n2i[i]))))
of_stays <- function(measure) escalc(measure, m1i = m1i, sd1i = sd1i, n1i = n1i, m2i = m2i, sd2i = sd2i, n2i = n2i, data = dat.normand1999)
pool("mean differences at 80%", stays, of_stays("MD"), level = 80)
pool("Hedges' g", stays, of_stays("SMD"), effect = "hedgesG")

pool("correlations in two subgroups", with(dat.molloy2014, rows(16, function(i) list(r = ri[i], n = ni[i]))),
     escalc("ZCOR", ri = ri, ni = ni, data = dat.molloy2014), tanh, subgroup = dat.molloy2014$controls)

given <- function(name, y, se, ...) pool(name, estimates(y, se), list(yi = y, vi = se^2), ...)
given("two studies", c(0.2, 1.1), c(0.15, 0.4))
given("one dominant study", c(0.1, 0.9, 1.4, -0.3, 0.8), c(0.001, 0.5, 0.6, 0.7, 0.4))
given("vast heterogeneity", c(-120, 3, 250, 41, -77, 18), c(0.1, 0.2, 0.15, 0.3, 0.1, 0.25))
given("a subgroup of one study", c(0.3, 0.8, 0.1, 1.9), c(0.2, 0.25, 0.3, 0.4), subgroup = c("a", "a", "a", "b"))

# Three precise studies agree, and two rough ones do not: the likelihood has a peak at 0 and one above.
for (far in c(1.25, 3)) {
  y <- c(0, 0.01, -0.01, far, -far); se <- c(0.04, 0.05, 0.04, 0.45, 0.5)
  likelihood <- function(tau2) c(logLik(rma(y, sei = se, tau2 = tau2)))
  peak <- optimize(likelihood, c(0.2, 20), maximum = TRUE, tol = 1e-10)
  add(sprintf("the higher of two peaks, with outliers at %g", far), "meta-analysis", list(studies = estimates(y, se)),
      list(heterogeneity.tauSquared.estimate = near(if (peak$objective > likelihood(0)) peak$maximum else 0, 1e-6)))
}

write_cases("meta-analysis")
