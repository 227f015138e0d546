using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Tests.Figures;

public class FigureNotationTests
{
    [Theory]
    [InlineData(1.58, 0.7001, 2.4599, "1.58 [0.70, 2.46]")]
    [InlineData(0.494, 0.00771, 0.9803, "0.494 [0.0077, 0.980]")]
    [InlineData(9.996, 9.2, 10.8, "10.0 [9.2, 10.8]")]
    [InlineData(1.066e12, 3.9004e11, 1.73996e12, "1.07×10¹² [0.39, 1.74]×10¹²")]
    [InlineData(4551158, -2166085, 11268400, "4.6×10⁶ [−2.2, 11.3]×10⁶")]
    [InlineData(2.5e-7, 1e-7, 4e-7, "250×10⁻⁹ [100, 400]×10⁻⁹")]
    [InlineData(1e9 + 0.25, 1e9 + 0.121, 1e9 + 0.379, "1000000000.25 [1000000000.12, 1000000000.38]")]
    [InlineData(3, 1.5, double.PositiveInfinity, "3.00 [1.50, unbounded]")]
    public void Estimate_IsPrintedWithItsBounds(double estimate, double lower, double upper, string printed) =>
        Assert.Equal(printed, FigureNotation.Printed(IntervalEstimate.Of(estimate, lower, upper, Methods.Student)));
}
