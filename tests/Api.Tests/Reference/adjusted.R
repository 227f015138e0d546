# Writes cases/adjusted.json. Needs MASS and clubSandwich.
source("cases.R")
library(clubSandwich)

# With each row its own cluster, CR2 is HC2 and has Bell and McCaffrey's degrees of freedom.
adjust <- function(name, outcome, isX, covariates, method) {
  request <- list(
    x = outcome[isX], y = outcome[!isX], method = method, effects = c("meanDifference", "meanRatio"),
    covariates = lapply(names(covariates), function(n) list(name = n, x = covariates[isX, n], y = covariates[!isX, n])))
  complete <- complete.cases(outcome, covariates)
  outcome <- outcome[complete]
  isX <- isX[complete]
  centred <- scale(as.matrix(covariates[complete, , drop = FALSE]), scale = FALSE)
  design <- cbind(isX, !isX, if (method == "lin") cbind(centred * isX, centred * !isX) else centred)
  colnames(design) <- seq_len(ncol(design))
  fit <- lm(outcome ~ 0 + design)
  v <- vcovCR(fit, cluster = seq_along(outcome), type = "CR2")
  gap <- function(ratio) linear_contrast(fit, v, t(c(1, -ratio, rep(0, ncol(design) - 2))), p_values = TRUE)

  means <- unname(coef(fit)[1:2])
  slopes <- unname(coef(fit)[-(1:2)])
  difference <- gap(1)
  ratio <- fieller(means, as.matrix(v)[1:2, 1:2], gap(means[1] / means[2])$df)
  welch <- t.test(outcome[isX], outcome[!isX])
  add(paste(name, "by", method), "adjusted", request, list(
    effects.meanDifference.estimate = difference$Est, effects.meanDifference.lower = difference$CI_L,
    effects.meanDifference.upper = difference$CI_U, degreesOfFreedom = difference$df,
    effects.meanDifference.pValue = 2 * pt(-abs(difference$Est / difference$SE), difference$df),
    effects.meanRatio.lower = ratio[1], effects.meanRatio.upper = ratio[2],
    unadjusted.meanDifference.lower = welch$conf.int[1], varianceReduction = 1 - (difference$SE / welch$stderr)^2,
    `groups.*.adjustedMean` = means, `groups.*.n` = c(sum(isX), sum(!isX)),
    `covariates.*.xSlope` = I(head(slopes, ncol(centred))), `covariates.*.ySlope` = I(tail(slopes, ncol(centred)))))

  bounds <- confint(lm(outcome ~ 0 + design[, 1] + I(design[, 1] + design[, 2]) + design[, -(1:2)]))[1, ]
  add(paste(name, "by", method, "with one variance"), "adjusted", c(request, variance = "equal"), list(
    effects.meanDifference.lower = bounds[[1]], effects.meanDifference.upper = bounds[[2]],
    degreesOfFreedom = fit$df.residual, effects.meanRatio.lower = ratio[1]))
}

patients <- subset(MASS::anorexia, Treat != "FT")
air <- subset(airquality, Month %in% c(7, 9))
for (method in c("ancova", "lin")) {
  adjust("weight given the weight before", patients$Postwt, patients$Treat == "CBT", patients["Prewt"], method)
  adjust("ozone with gaps", air$Ozone, air$Month == 7, air[c("Solar.R", "Wind", "Temp")], method)
  adjust("mileage with a category", mtcars$mpg, mtcars$am == 1, mtcars[c("wt", "vs")], method)
}

write_cases("adjusted")
