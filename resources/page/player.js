// Replays one run. The frames were computed and drawn by core/page/film.cpp: this only chooses which to show.
'use strict';
/* exported Player, pick */

/**
 * @typedef {object} Frame A moment of the timeline.
 * @property {number} time In ticks from the start.
 * @property {number} stage From 1.
 * @property {'end' | 'iterate' | 'between'} kind The end of a stage is an iterate too.
 * @property {number} eps
 * @property {number[]} parts For each slot, the number of the part that goes in it.
 */

/**
 * @typedef {object} Rung A value of the ε slider.
 * @property {number} eps
 * @property {number[]} parts As a frame's, but −1 leaves a slot to the timeline.
 */

/**
 * @typedef {object} Film
 * @property {string[]} slots
 * @property {Frame[]} frames
 * @property {Rung[]} rungs The largest ε first.
 * @property {number} frame At which it opens.
 * @property {Rung} opening Laid over that frame, with an ε of its own.
 * @property {boolean} isSteady If not, the rungs fit only the opening frame.
 */

const tickMilliseconds = 60;

/**
 * The first match, which must be there.
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function pick(root, selector, type) {
    const found = root.querySelector(selector);
    if (!(found instanceof type)) throw new Error(`The page has no ${selector}`);
    return found;
}

class Player {
    /**
     * @param {HTMLElement} section
     * @param {Element[]} parts
     */
    constructor(section, parts) {
        /** @type {Film} */
        this.film = JSON.parse(pick(section, '.film', HTMLScriptElement).text);
        this.section = section;
        this.parts = parts;
        this.figure = pick(section, '.player', HTMLElement);
        this.timeline = pick(section, '.timeline', HTMLInputElement);
        this.eps = pick(section, '.eps', HTMLInputElement);
        this.status = pick(section, '.status', HTMLElement);
        this.playButton = pick(section, '[data-action=play]', HTMLButtonElement);
        this.slots = this.film.slots.map(name => section.querySelector(`[data-slot=${name}]:not(.still *)`));
        this.rows = Array.from(section.querySelectorAll('.stages tbody tr'));
        /** @type {number[]} */
        this.shown = [];
        this.frame = this.film.frame;
        /** @type {Rung | null} Laid over the frame, in place of the timeline's own ε. */
        this.rung = this.film.opening;
        /** The pending request for an animation frame, or 0 when paused. */
        this.request = 0;

        this.timeline.max = String(this.film.frames.length - 1);
        this.eps.max = String(this.film.rungs.length - 1);
        this.timeline.addEventListener('input', () => this.jumpTo(this.timeline.valueAsNumber));
        this.eps.addEventListener('input', () => this.chooseEps(this.film.rungs[this.eps.valueAsNumber]));
        for (const button of section.querySelectorAll('[data-action]'))
            button.addEventListener('click', () => this.act(button.getAttribute('data-action')));
        this.rows.forEach(row => this.linkRow(row));
        this.show();
    }

    /**
     * Makes a row of the table of stages go to its stage's end.
     * @param {Element} row
     */
    linkRow(row) {
        const cell = pick(row, 'td', HTMLElement);
        const stage = Number(cell.textContent);
        const end = this.film.frames.findIndex(frame => frame.kind === 'end' && frame.stage === stage);
        if (end < 0) return;
        const button = document.createElement('button');
        button.textContent = String(stage);
        button.setAttribute('aria-label', `Show stage ${stage}`);
        cell.replaceChildren(button);
        row.classList.add('linked');
        row.addEventListener('click', () => {
            this.jumpTo(end);
            pick(this.figure, '.plane', HTMLElement).scrollIntoView({ block: 'nearest' });
        });
    }

    /** @param {string | null} action A button's data-action. */
    act(action) {
        const isIterate = (/** @type {Frame} */ frame) => frame.kind !== 'between';
        const isEnd = (/** @type {Frame} */ frame) => frame.kind === 'end';
        if (action === 'reset') this.chooseEps(this.film.opening);
        if (action === 'play') this.togglePlay();
        if (action === 'step') this.seek(1, isIterate);
        if (action === 'step-back') this.seek(-1, isIterate);
        if (action === 'stage') this.seek(1, isEnd);
        if (action === 'stage-back') this.seek(-1, isEnd);
    }

    /**
     * Returns whether the key was one of the player's. Those that scroll a page are its own only in the figure.
     * @param {string} key
     * @param {Element} target
     */
    press(key, target) {
        const { frames } = this.film;
        const isInside = this.figure.contains(target);
        if (frames.length < 2 || target.closest('.eps, .scrolls')) return false;
        if (key === 'ArrowRight') this.act('step');
        else if (key === 'ArrowLeft') this.act('step-back');
        else if (key === 'ArrowDown' && isInside) this.act('stage');
        else if (key === 'ArrowUp' && isInside) this.act('stage-back');
        else if (key === 'Home' && isInside) this.jumpTo(0);
        else if (key === 'End' && isInside) this.jumpTo(frames.length - 1);
        else if (key === ' ' && isInside && !target.closest('button')) this.act('play');
        else return false;
        return true;
    }

    /**
     * Goes to the nearest frame in a direction that is wanted, or else to the last there is.
     * @param {1 | -1} direction
     * @param {(frame: Frame) => boolean} isWanted
     */
    seek(direction, isWanted) {
        const { frames } = this.film;
        let index = this.frame;
        while (frames[index + direction]) {
            index += direction;
            if (isWanted(frames[index])) break;
        }
        this.jumpTo(index);
    }

    /** @param {number} frame */
    jumpTo(frame) {
        this.pause();
        this.frame = frame;
        this.rung = null;
        this.show();
    }

    /** @param {Rung} rung */
    chooseEps(rung) {
        this.pause();
        if (!this.film.isSteady || rung === this.film.opening) this.frame = this.film.frame;
        this.rung = rung;
        this.show();
    }

    /** From the end, it plays from the start. */
    togglePlay() {
        if (this.request) return this.pause();
        const { frames } = this.film;
        const last = frames.length - 1;
        this.jumpTo(this.frame === last ? 0 : this.frame);
        const began = performance.now() - frames[this.frame].time * tickMilliseconds;
        const advance = () => {
            const time = (performance.now() - began) / tickMilliseconds;
            while (this.frame < last && frames[this.frame + 1].time <= time) ++this.frame;
            this.setRequest(this.frame < last ? requestAnimationFrame(advance) : 0);
            this.show();
        };
        advance();
    }

    pause() {
        cancelAnimationFrame(this.request);
        this.setRequest(0);
    }

    /** @param {number} request */
    setRequest(request) {
        this.request = request;
        this.figure.classList.toggle('playing', request !== 0);
        this.playButton.setAttribute('aria-label', request ? 'Pause' : 'Play');
        this.status.setAttribute('aria-live', request ? 'off' : 'polite');
    }

    /** @param {number} eps */
    rungNearest(eps) {
        const distances = this.film.rungs.map(rung => Math.abs(Math.log(rung.eps / eps)));
        return distances.indexOf(Math.min(...distances));
    }

    /** @param {string} slot */
    wordsIn(slot) {
        return this.slots[this.film.slots.indexOf(slot)]?.textContent ?? '';
    }

    show() {
        const frame = this.film.frames[this.frame];
        const chosen = (this.rung ?? frame).parts;
        this.slots.forEach((slot, k) => {
            const part = chosen[k] < 0 ? frame.parts[k] : chosen[k];
            if (slot && part !== this.shown[k]) slot.replaceChildren(...this.parts[part].cloneNode(true).childNodes);
            this.shown[k] = part;
        });
        this.timeline.value = String(this.frame);
        this.timeline.setAttribute('aria-valuetext', this.wordsIn('where'));
        this.eps.value = String(this.rungNearest((this.rung ?? frame).eps));
        this.eps.setAttribute('aria-valuetext', this.wordsIn('eps'));
        for (const row of this.rows)
            row.setAttribute('aria-current', String(row.firstChild?.textContent === String(frame.stage)));
    }
}
