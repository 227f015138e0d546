# Writes cases/adjusted-defaults.json: Rscript adjusted_defaults.R. Needs sandwich.
source("cases.R")

# The weights of the first two coefficients' contrast, with HC2's variance and Bell and McCaffrey's degrees of freedom.
contrast <- function(outcome, isX, columns) {
  fit <- lm(outcome ~ 0 + cbind(isX, !isX, columns))
  X <- model.matrix(fit)
  along <- c(1, -1, rep(0, ncol(X) - 2))
  w <- c(along %*% solve(crossprod(X), t(X)))
  M <- diag(length(w)) - X %*% solve(crossprod(X), t(X))
  roots <- eigen(M %*% diag(w^2 / diag(M)) %*% M, symmetric = TRUE)$values
  list(estimate = sum(w * outcome), error = sqrt(c(along %*% sandwich::vcovHC(fit, "HC2") %*% along)), df = sum(roots)^2 / sum(roots^2),
       pooled = sqrt(c(along %*% vcov(fit) %*% along)), scores = w * resid(fit) / sqrt(diag(M)), fit = fit)
}
request <- function(outcome, isX, covariate, ...)
  list(x = outcome[isX], y = outcome[!isX], covariates = list(list(name = "before", x = covariate[isX], y = covariate[!isX])), ...)
bounds <- function(estimate, down, up, method) list(
  effects.meanDifference.estimate = estimate, effects.meanDifference.lower = unname(estimate - down),
  effects.meanDifference.upper = unname(estimate + up), effects.meanDifference.interval = method)

set.seed(4)
isX <- rep(c(TRUE, FALSE), c(18, 30))
before <- round(rnorm(48, 10, 2), 2)
noise <- round(qnorm(ppoints(48))[sample(48)], 2)

gappy <- replace(before, c(1:5, 20:27), NA)
after <- before + noise + isX * ifelse(is.na(gappy), -1, 1)
filled <- cbind(replace(gappy, is.na(gappy), mean(gappy, na.rm = TRUE)), is.na(gappy))
with(contrast(after, isX, scale(filled, scale = FALSE)), add_default(
  "rows without a baseline are kept", "adjusted", request(after, isX, gappy, interval = "exact"),
  c(bounds(estimate, qt(0.975, df) * error, qt(0.975, df) * error, "hc2"),
    list(`groups.*.n` = c(18, 30), covariates.0.filled = 13, covariates.0.xMean = mean(gappy[isX], na.rm = TRUE),
         summary = list(contains = "filled with their mean in 13 rows")))))

after <- before + round(exp(1.2 * noise), 2) * (1 + isX)
with(contrast(after, isX, before - mean(before)), {
  critical <- qt(0.975, df)
  reaches <- sapply(split(scores, isX), function(s) {
    g <- mean((s - mean(s))^3) / mean((s - mean(s))^2)^1.5 / sqrt(length(s))
    hall <- function(t) { inner <- 1 + g * (t - g / 6); 3 / g * (sign(inner) * abs(inner)^(1 / 3) - 1) }
    sd(s) * sqrt(length(s)) * pmax(c(hall(critical), -hall(-critical)), critical)
  })
  reach <- pmax(sqrt(rowSums(reaches^2)), critical * error, qt(0.975, fit$df.residual) * pooled)
  add_default("skewed residuals get Hall's interval", "adjusted", request(after, isX, before),
              c(bounds(estimate, reach[1], reach[2], "hall"), list(warnings = list())))
})

after <- before * (1 + isX) + noise
centred <- before - mean(before)
with(contrast(after, isX, cbind(centred * isX, centred * !isX)), {
  reach <- qt(0.975, df) * sqrt(error^2 + diff(coef(fit)[3:4])^2 * var(before) / 48)
  add_default("with a slope for each group, the covariate's mean has an error too", "adjusted",
              request(after, isX, before, method = "lin"), bounds(estimate, reach, reach, "hc2RandomCovariates"))
})

write_cases("adjusted-defaults")
