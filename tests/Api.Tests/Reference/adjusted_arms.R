# Writes cases/adjusted-arms.json: Rscript adjusted_arms.R. Needs MASS, emmeans and sandwich.
source("cases.R")
library(emmeans)

# Bell and McCaffrey's degrees of freedom for a sum of a fit's coefficients, from the eigenvalues of its variance.
degrees <- function(fit, along) {
  X <- model.matrix(fit)
  w <- c(along %*% solve(crossprod(X), t(X)))
  M <- diag(length(w)) - X %*% solve(crossprod(X), t(X))
  roots <- eigen(M %*% diag(w^2 / diag(M)) %*% M, symmetric = TRUE)$values
  sum(roots)^2 / sum(roots^2)
}
means_of <- function(fit) emmeans(fit, "arm", vcov. = sandwich::vcovHC(fit, "HC2"), cov.keep = character(0))

# The estimate, HC2 error and degrees of freedom of each contrast of the adjusted means.
tested <- function(fit, weights) {
  grid <- contrast(means_of(fit), setNames(weights, seq_along(weights)))
  list(estimate = summary(grid)$estimate, error = summary(grid)$SE, df = apply(grid@linfct, 1, degrees, fit = fit))
}
bounds <- function(found, level = 0.95) with(found, list(
  `comparisons.*.estimate` = I(estimate), `comparisons.*.degreesOfFreedom` = I(df),
  `comparisons.*.lower` = I(estimate - qt((1 + level) / 2, df) * error),
  `comparisons.*.upper` = I(estimate + qt((1 + level) / 2, df) * error)))
p_of <- function(found) with(found, 2 * pt(-abs(estimate / error), df))
request <- function(data, ...) list(
  groups = split(data$after, data$arm), covariates = list(list(name = "before", values = unname(split(data$before, data$arm)))), ...)

patients <- with(MASS::anorexia, data.frame(arm = relevel(Treat, "Cont"), before = Prewt, after = Postwt))
pairs <- list(c(-1, 1, 0), c(-1, 0, 1), c(0, -1, 1))
for (method in c("ancova", "lin")) {
  fit <- lm(if (method == "lin") after ~ arm * before else after ~ arm + before, patients)
  ask <- function(name, expect, ...) add(paste(name, "by", method), "adjusted", request(patients, method = method, ...), expect)
  found <- tested(fit, pairs)
  grid <- means_of(fit)
  means <- summary(grid)$emmean

  ask("three arms in one fit", allPairs = TRUE, c(bounds(found), list(
    `comparisons.*.pValue` = p_of(found), `groups.*.adjustedMean` = means, `groups.*.n` = c(26, 29, 17),
    `covariates.0.slopes` = summary(emtrends(fit, "arm", "before"))$before.trend,
    comparisons.0.unadjusted.lower = with(patients, t.test(after[arm == "CBT"], after[arm == "Cont"]))$conf.int[1])))
  ask("simultaneous intervals", allPairs = TRUE, simultaneous = TRUE, bounds(found, 1 - 0.05 / 3))
  ask("the last arm as the reference", reference = "FT", bounds(tested(fit, list(c(1, 0, -1), c(0, 1, -1)))))
  ask("both therapies against the control", comparisons = list(list(weights = c(-1, 0.5, 0.5))),
      bounds(tested(fit, list(c(-1, 0.5, 0.5)))))
  ask("a margin", allPairs = TRUE, margin = c(-9, 9), list(
    `comparisons.*.equivalence.pValue` = with(found, pt((abs(estimate) - 9) / error, df))))

  pooled <- confint(contrast(emmeans(fit, "arm"), "trt.vs.ctrl", adjust = "none"))
  ask("one variance", variance = "equal", list(`comparisons.*.lower` = pooled$lower.CL, `comparisons.*.upper` = pooled$upper.CL))

  percents <- sapply(2:3, function(i) {
    df <- degrees(fit, grid@linfct[i, ] - means[i] / means[1] * grid@linfct[1, ])
    100 * (fieller(means[c(i, 1)], vcov(grid)[c(i, 1), c(i, 1)], df) - 1)
  })
  ask("percent changes", effect = "percentChange", list(`comparisons.*.lower` = percents[1, ], `comparisons.*.upper` = percents[2, ]))
}

gappy <- transform(patients, before = replace(before, seq(2, 72, by = 5), NA))
filled <- transform(gappy, gap = as.numeric(is.na(before)), before = replace(before, is.na(before), mean(before, na.rm = TRUE)))
add_default("three arms keep the rows without a baseline", "adjusted", request(gappy, allPairs = TRUE, interval = "exact"),
            c(bounds(tested(lm(after ~ arm + before + gap, filled), pairs)), list(covariates.0.filled = 15)))

# Hall's reaches of the two compared arms, enlarged to take in the third arm's small share of the variance.
set.seed(4)
skewed <- data.frame(arm = factor(rep(c("a", "b", "c"), c(30, 18, 24))), before = round(rnorm(72, 10, 2), 2))
skewed$after <- round(skewed$before + exp(1.2 * qnorm(ppoints(72))[sample(72)]) * as.integer(skewed$arm), 2)
fit <- lm(after ~ arm + before, skewed)
found <- tested(fit, pairs[2])
critical <- qt(0.975, found$df)
scores <- solve(crossprod(model.matrix(fit)), t(model.matrix(fit)))["armc", ] * resid(fit) / sqrt(1 - hatvalues(fit))
parts <- split(scores, skewed$arm)[c("a", "c")]
reaches <- sapply(parts, function(s) {
  g <- mean((s - mean(s))^3) / mean((s - mean(s))^2)^1.5 / sqrt(length(s))
  hall <- function(t) { inner <- 1 + g * (t - g / 6); 3 / g * (sign(inner) * abs(inner)^(1 / 3) - 1) }
  most <- critical + 3 * abs(g) * (2 * critical^2 + 1) / 6
  sd(s) * sqrt(length(s)) * pmin(pmax(c(hall(critical), -hall(-critical)), critical), most)
}) * found$error / sqrt(sum(unlist(parts)^2))
reach <- unname(pmax(sqrt(rowSums(reaches^2)), critical * found$error, diff(confint(fit)["armc", ]) / 2))
add_default("skewed residuals of three arms get Hall's interval", "adjusted", request(skewed), list(
  comparisons.1.interval = "hall", comparisons.1.lower = found$estimate - reach[1], comparisons.1.upper = found$estimate + reach[2]))

write_cases("adjusted-arms")
