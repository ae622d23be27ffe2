using System.Numerics;

namespace Assay.Tables;

internal static class Determinant
{
    /// <summary>Of a square matrix in rows, which is overwritten. No step leaves a remainder, so it is exact for integers.</summary>
    public static T Of<T>(Span<T> m, int size)
        where T : INumber<T> => size switch
        {
            1 => m[0],
            2 => checked(m[0] * m[3] - m[1] * m[2]),
            3 => checked(m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6])),
            4 => checked(
                (m[0] * m[5] - m[1] * m[4]) * (m[10] * m[15] - m[11] * m[14]) - (m[0] * m[6] - m[2] * m[4]) * (m[9] * m[15] - m[11] * m[13])
                + (m[0] * m[7] - m[3] * m[4]) * (m[9] * m[14] - m[10] * m[13]) + (m[1] * m[6] - m[2] * m[5]) * (m[8] * m[15] - m[11] * m[12])
                - (m[1] * m[7] - m[3] * m[5]) * (m[8] * m[14] - m[10] * m[12]) + (m[2] * m[7] - m[3] * m[6]) * (m[8] * m[13] - m[9] * m[12])),
            _ => Bareiss(m, size),
        };

    private static T Bareiss<T>(Span<T> m, int size)
        where T : INumber<T>
    {
        T previous = T.One, sign = T.One;
        for (int k = 0; k < size; k++)
        {
            int pivot = k;
            for (int row = k + 1; row < size; row++)
                pivot = T.Abs(m[row * size + k]) > T.Abs(m[pivot * size + k]) ? row : pivot;
            if (T.IsZero(m[pivot * size + k]))
                return T.Zero;
            for (int column = k; column < size && pivot != k; column++)
                (m[k * size + column], m[pivot * size + column]) = (m[pivot * size + column], m[k * size + column]);
            sign = pivot == k ? sign : -sign;

            for (int row = k + 1; row < size; row++)
            {
                for (int column = k + 1; column < size; column++)
                    m[row * size + column] = checked(m[row * size + column] * m[k * size + k] - m[row * size + k] * m[k * size + column]) / previous;
            }
            previous = m[k * size + k];
        }
        return sign * previous;
    }
}
