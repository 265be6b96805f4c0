#include "app/explorer/panels/follower_panel.h"

#include "core/bilevel/pictures.h"
#include "widgets/controls/parameter_sliders.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

namespace mpcc {

FollowerPanel::FollowerPanel(Session& session)
    : Panel(session), view_(new PlaneView), followers_(new QComboBox), caption_(new QLabel),
      sliders_(new ParameterSliders), worker_(this, "follower job", [this](const std::string& what) {
          caption_->setText("The follower's problem could not be drawn: " + qt(what));
      }) {
    view_->setObjectName("follower");
    view_->setAccessibleName("The follower's own problem");
    followers_->setAccessibleName("Follower");
    caption_->setObjectName("reply");
    caption_->setTextFormat(Qt::PlainText);
    caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    sliders_->setObjectName("decisions");
    sliders_->setToolTip("The leader's decision. Drag it, and watch the follower's problem change.");
    auto* row = new QHBoxLayout;
    row->setContentsMargins(6, 2, 6, 0);
    row->addWidget(caption_, 1);
    row->addWidget(followers_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addLayout(row);
    layout->addWidget(view_, 1);
    layout->addWidget(sliders_);
    setFocusProxy(view_);

    connect(followers_, &QComboBox::activated, this, &FollowerPanel::redraw);
    connect(view_, &PlaneView::framed, this,
            [this](const Framing& framing) { view_->setState(view_->state(), framing); });
    connect(sliders_, &ParameterSliders::moved, this, [this](const Parameter& decision) {
        z_[solution_->problem().findVariable(decision.name)] = decision.value;
        redraw();
    });
}

std::vector<AxisRange> FollowerPanel::viewRanges() const {
    return displayOf(state(), session().framing()).ranges;
}

void FollowerPanel::showView() {
    const SolutionPointer& solution = state().solution;
    if (!solution || solution->problem().followers.empty()) return;
    const Vector followed = state().probe ? state().probe->z : solution->momentAt(state().position).z;
    if (solution == solution_ && followed == followed_) return;
    const std::vector<Follower>& followers = solution->problem().followers;
    const int chosen = std::clamp(followers_->currentIndex(), 0, count(followers) - 1);
    followers_->clear();
    for (const Follower& follower : followers)
        followers_->addItem("follower " + qt(solution->problem().variables[follower.variables[0]].name));
    followers_->setCurrentIndex(chosen);
    followers_->setVisible(followers.size() > 1);
    solution_ = solution;
    z_ = followed_ = followed;
    redraw();
}

/// A picture under way is finished first, so that a steady drag still shows something.
void FollowerPanel::redraw() {
    if (solution_ != state().solution) return;
    sliders_->setParameters(leaderSliders(*solution_, z_, viewRanges()));
    isStale_ = worker_.isBusy();
    if (isStale_) return;
    worker_.start([this, solution = solution_, follower = followers_->currentIndex(), z = z_,
                   view = viewRanges()](const Stop& stop, const Worker::Post& post) {
        post([this, picture = followerPicture(*solution, follower, z, view, stop)] {
            view_->setState(picture.state, picture.framing);
            caption_->setText(qt(picture.caption));
            worker_.discard();
            if (isStale_) redraw();
        });
    });
}

} // namespace mpcc
