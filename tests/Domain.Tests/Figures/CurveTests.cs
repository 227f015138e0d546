using EstimationApi.Domain.Figures;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Domain.Tests.Figures;

public class CurveTests
{
    [Theory, InlineData(0, 1), InlineData(1e9, 1), InlineData(0, 1e200), InlineData(0, 1e-200)]
    public void Kernel_IsTheMeanOfGaussians(double offset, double unit)
    {
        // The last value lies beyond the curve's end, but within reach of it.
        double[] values = [0.2, 1.1, 1.3, 1.35, 2.9, 4.4];

        var curve = Curve.Kernel(new([.. values.Select(value => offset + value * unit)]), 0.4 * unit, offset - unit, offset + 4 * unit);

        Assert.All(curve.Values.Zip(curve.Heights), point => Assert.Equal(
            values.Average(value => Normal.PDF(value, 0.4, (point.First - offset) / unit)), point.Second * curve.Peak * unit,
                tolerance: 1e-3));
    }

    [Fact]
    public void Kernel_OfNoWidth_IsEmpty() => Assert.Empty(Curve.Kernel(new([3, 3]), 0, 3, 3).Values);
}
