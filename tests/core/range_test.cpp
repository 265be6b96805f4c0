// Outward-rounded ranges, against rational arithmetic and against long double.
#include "core/expression/interval.h"
#include "core/global/curve.h"
#include "tests/support/suite.h"

#include <gmpxx.h>

namespace mpcc::test {

using rigorous::Range;

class RangeTest : public QObject {
    Q_OBJECT

    static bool holds(Range range, const mpq_class& value) {
        return (range.low == -infinity || range.low <= value) && (range.high == infinity || value <= range.high);
    }

    static long double valueOf(const rigorous::Curve& curve, long double t) {
        switch (curve.op) {
        case Op::Power: return std::pow(t, static_cast<long double>(curve.exponent));
        case Op::Exp: return std::exp(t);
        case Op::Log: return std::log(t);
        case Op::Sin: return std::sin(t);
        case Op::Cos: return std::cos(t);
        case Op::Tan: return std::tan(t);
        case Op::Asin: return std::asin(t);
        case Op::Acos: return std::acos(t);
        case Op::Atan: return std::atan(t);
        case Op::Sinh: return std::sinh(t);
        case Op::Cosh: return std::cosh(t);
        case Op::Tanh: return std::tanh(t);
        default: return std::abs(t);
        }
    }

private slots:
    void arithmeticHoldsTheExactResult() {
        Random random(1);
        for (int k = 0; k < 4000; ++k) {
            const int spread = k % 2 == 0 ? 30 : 1023; // the wide ones overflow and underflow
            const auto number = [&] { return std::ldexp(random.uniform(-1, 1), random.below(2 * spread) - spread); };
            const double a = number();
            const double b = number();
            QVERIFY(holds(Range(a) + b, mpq_class(a) + b));
            QVERIFY(holds(Range(a) * b, mpq_class(a) * b));
            QVERIFY(holds(Range(a) / b, mpq_class(a) / b));
            QVERIFY(holds(wholePower(Range(a), 3), mpq_class(a) * a * a));
            const Range root = squareRoot(Range(std::abs(a)));
            QVERIFY(mpq_class(root.low) * root.low <= std::abs(a) && std::abs(a) <= mpq_class(root.high) * root.high);
        }
    }

    void exactResultsStayExact() {
        QVERIFY((Range(0.75) * 4 - 3).isZero());
        QVERIFY((Range(0) * rigorous::anyNumber).isZero());
        QVERIFY(rigorous::Curve{Op::Log}.image(1).isZero());
        QVERIFY((Range(1) / Range(0)).isEmpty());
        QVERIFY((rigorous::meantBy(0.1) + rigorous::meantBy(0.2) - rigorous::meantBy(0.3)).contains(0));
    }

    void curvesHoldTheirValuesSlopesAndPoints() {
        std::vector<rigorous::Curve> curves;
        for (const Op op : {Op::Exp, Op::Log, Op::Sin, Op::Cos, Op::Tan, Op::Asin, Op::Acos, Op::Atan, Op::Sinh,
                            Op::Cosh, Op::Tanh, Op::Abs})
            curves.push_back({op});
        for (const double exponent : {2.0, 3.0, 4.0, 21.0, -1.0, -2.0, -3.0, 0.5, 0.1, 1.7, -0.3})
            curves.push_back({Op::Power, exponent});
        Random random(2);
        for (const rigorous::Curve& curve : curves) {
            for (int k = 0; k < 300; ++k) {
                const double t = random.uniform(-1, 1) * (k % 2 == 0 ? 1 : 8);
                const double width = std::pow(10.0, random.uniform(-3, 1));
                const Range over{t - width * random.uniform(0.1, 1), k % 9 == 0 ? infinity : t + width};
                const long double value = valueOf(curve, t);
                if (!std::isfinite(value)) continue;
                const Range point = curve.image(t);
                QVERIFY(point.low <= value && value <= point.high && curve.image(over).contains(point));
                QVERIFY(curve.preimage(point, over).contains(t));
                if (!curve.isUnbrokenOn(over)) continue;
                const long double h = 1e-5L;
                const long double left = valueOf(curve, t - h);
                const long double right = valueOf(curve, t + h);
                const Range slack = Range{-1e-7, 1e-7} * (1 + point.magnitude());
                QVERIFY((curve.slope(over) + slack).contains(static_cast<double>((right - left) / (2 * h))));
                QVERIFY((curve.curvature(over) + slack)
                            .contains(static_cast<double>((right - 2 * value + left) / (h * h))));
            }
        }
    }

    void negativeNumbersHavePowersAtWholeExponents() {
        QVERIFY(rigorous::varyingPower({-3, -2}, {1.5, 3.5}).contains(Range{-27, 9}));
        QVERIFY(rigorous::varyingPower({-3, -2}, {1.2, 1.8}).isEmpty());
        for (const Interval base : {Interval{-3, -2}, Interval{-3, 1}}) {
            const Interval drawn = apply(Op::Power, base, Interval{1.5, 3.5});
            QVERIFY(drawn.contains(-27) && drawn.contains(9) && drawn.hasGaps);
        }
        QVERIFY(apply(Op::Power, Interval{-3, -2}, Interval{1.2, 1.8}).isEmpty());
    }
};

MPCC_SUITE(range, RangeTest);

} // namespace mpcc::test

#include "range_test.moc"
