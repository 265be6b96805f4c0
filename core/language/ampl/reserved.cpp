#include "core/language/ampl/reserved.h"

#include "core/base/text.h"

#include <unordered_set>

namespace mpcc::ampl {

bool isReservedName(const std::string& name) {
    static const std::vector<std::string> words = split(
        // Keywords
        "Current IN INOUT Infinity Initial LOCAL NaN OUT all and binary by check circular coeff complements contains "
        "cover "
        "cross default diff dimen dimension div else environ exists forall from if in integer inter interval less "
        "logical mod net_in net_out not obj option or ordered prod reversed setof shell_exitcode solve_exitcode "
        "solve_message solve_result solve_result_num subj subject suffix sum symbolic symdiff table then to union "
        "until while within "
        // Declarations and commands
        "arc break call cd close commands continue csvdisplay data delete display drop end exit expand fix for "
        "function include let load maximize minimize model node objective options param print printf problem purge "
        "quit read redeclare reload remove repeat reset restore set shell show solexpand solution solve unfix unload "
        "update var write xref "
        // Functions
        "abs acos acosh alias alldiff arity asin asinh atan atan2 atanh atleast atmost card ceil char cos cosh count "
        "ctime exactly exp first floor gsub ichar indexarity last length log log10 match max member min next nextw num "
        "num0 numberof ord ord0 precision prev prevw round sin sinh sprintf sqrt sub substr tan tanh time trunc "
        "Beta Cauchy Exponential Gamma Irand224 Normal Normal01 Poisson Uniform Uniform01 "
        // Sets
        "ASCII Display EBCDIC Integers Reals",
        ' ');
    static const std::unordered_set<std::string> reserved(words.begin(), words.end());
    return reserved.contains(name);
}

} // namespace mpcc::ampl
