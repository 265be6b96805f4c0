// The story, the editor, its error or notes, the problem typeset, its variables, and the sliders.
#pragma once

#include "app/explorer/panels/panel.h"

namespace mpcc {

class Editor;
class FittedText;
class Notice;
class ParameterSliders;
class VariableList;

class TextPanel : public Panel {
public:
    explicit TextPanel(Session& session);

    Editor& editor() const { return *editor_; }
    /// In a lecture only the typeset problem and the sliders stay.
    void setPresenting(bool presenting);
    /// What those two need in order to be seen whole.
    int heightWithoutEditor() const;
    /// Called by the error's button when an AMPL model lacks data.
    std::function<void()> chooseData;

private:
    void showResults() override;
    void showStory();
    void showError();
    void showAllNotes();
    void showVariables();
    void makeSlider(int variable);
    void offerRewriting();
    /// One step to undo. If `change` throws InputError, the text stays and the message is shown.
    void rewrite(const std::function<std::string(const std::string&)>& change);

    FittedText* story_;
    Editor* editor_;
    Notice* error_;
    FittedText* typeset_;
    ParameterSliders* sliders_;
    Notice* offer_;
    VariableList* variables_;
    bool storyIsQuestion_ = false; // else it may tell the verdict, and is hidden with it
    bool awaitsStory_ = false;     // the text was opened, and has not been read yet
};

} // namespace mpcc
