// What the names of a .mpcc text mean, and the values of its expressions. scope.cpp has the names, entries.cpp their
// subscripts, and evaluation.cpp the expressions.
#pragma once

#include "core/language/indexing.h"
#include "core/language/mpcc/arrays.h"
#include "core/language/mpcc/census.h"

#include <deque>

namespace mpcc {

class Scope final : public Indexing {
public:
    struct Meaning {
        std::string name;
        Place place;
        const Item* item = nullptr; ///< its declaration
        bool isParameter = false;
        bool isWritten = true; ///< false for a name that an index or a size made
        bool isWhole = false;  ///< a size, a range or a subscript uses it
        int variable = -1;
        std::optional<Array> value;
        std::vector<Dummy> dummies; ///< of the `for` that declared it
        bool isResolving = false;
    };

    /// `overrides` replace the values of params. All four must outlive the scope.
    Scope(const Statements& text, const Census& census, ProblemBuilder& builder,
          const std::vector<NamedValue>& overrides);

    /// Gives the declared names their meanings, and evaluates the definitions.
    void declareAll();
    /// In the order of their first mention.
    const std::deque<Meaning>& meanings() const { return meanings_; }
    const Meaning* find(const std::string& name) const;
    /// The variables that were declared, in that order.
    const std::vector<int>& declaredVariables() const { return declared_; }

    Array evaluate(const Syntax& syntax);
    Expr scalar(const Syntax& syntax);
    double number(const Syntax& syntax) override;
    double number(Expr expression, const Place& place) const;
    /// Calls `visit` for each tuple of the indexing, with its indices bound; once, with no tuple, when there is none.
    void forEach(const std::optional<Syntax>& indexing, const Visitor& visit);
    using Indexing::spend;
    /// The variable of this name, made if need be, as one that the text need not mention.
    int multiplier(const std::string& name, const Place& place);

private:
    /// An argument of the function that is being evaluated. A name is passed as a name, so that its entries can be
    /// found.
    struct Argument {
        std::string_view name;
        const Syntax* passedName = nullptr;
        Array value;
    };
    class Frame;

    indexing::Member member(const Syntax& syntax) override;
    indexing::SetPointer set(const Syntax& syntax) override;
    bool truth(const Syntax& syntax) override;

    Meaning& introduce(Meaning meaning);
    void declare(const Item& item, bool isParameter);
    void declareVector(const Item& item);
    Array valueOf(Meaning& meaning, const Place& place);
    void applyOverrides(Meaning& meaning);
    void markWhole(Meaning& meaning);
    Array reference(const Syntax& syntax);
    Array named(const std::string& name, const Place& place, bool isWritten = true);
    const Argument* findArgument(std::string_view name) const;
    Array applied(const Item& function, std::span<const Syntax> arguments, const Place& place);

    using Subscripts = std::vector<double>;
    /// The stem and the subscripts that a name has here: none for an ordinary name.
    std::pair<std::string, Subscripts> subscriptsOf(const Syntax& name, bool& isComputed);
    std::string spelling(const std::string& stem, const Subscripts& subscripts) const;
    std::optional<Array> arrayNamed(const std::string& stem, const Place& place);
    std::optional<Array> entry(const Syntax& name);
    Array entryOf(const Array& array, const std::string& stem, Subscripts subscripts, const Place& place) const;
    Array entryOf(const Syntax& subscripted);
    Array whole(const std::string& stem, const Place& place);
    indexing::SetPointer unstatedSet(const Syntax& unstated);

    Array arithmetic(const Syntax& syntax);
    Array power(const Syntax& syntax);
    Array call(const Syntax& syntax);
    Array matrix(const Syntax& syntax);
    Array iterated(const Syntax& syntax);
    Array transpose(const Syntax& syntax);
    bool isUndeclaredScalar(const Syntax& syntax) const;
    void refuseScalarsAsVectors(const Syntax& syntax);

    const Statements& text_;
    const Census& census_;
    ProblemBuilder& builder_;
    ArrayAlgebra algebra_;
    std::unordered_map<std::string, double> overrides_; // those not yet used
    std::deque<Meaning> meanings_;
    std::unordered_map<std::string, Meaning*> byName_;
    std::unordered_map<std::string, std::map<Subscripts, Meaning*>> entries_; // by stem
    std::unordered_set<std::string> declaredByLoop_;                          // stems whose entries are all known
    std::unordered_map<std::string, const Item*> functions_;
    std::vector<const Item*> calls_;
    std::vector<Argument> arguments_;
    std::vector<int> declared_;
    int counting_ = 0; // above 0 within a size, a range or a subscript
};

} // namespace mpcc
