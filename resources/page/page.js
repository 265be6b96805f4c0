// Sets the page going: the theme, the keys, the answers, and a lesson's steps. Without it, all steps show at once.
'use strict';
/* global Player, pick */

function setUpTheme() {
    const root = document.documentElement;
    const button = pick(document, '.theme', HTMLButtonElement);
    const system = matchMedia('(prefers-color-scheme: dark)');
    const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : system.matches);
    const showState = () => button.setAttribute('aria-pressed', String(isDark()));
    button.addEventListener('click', () => {
        root.dataset.theme = isDark() ? 'light' : 'dark';
        showState();
    });
    system.addEventListener('change', showState);
    showState();
}

/** Shows one step at a time. The address holds its number, so that a step can be linked to. */
class Lesson {
    /** @param {Player[]} players */
    constructor(players) {
        this.players = players;
        this.index = 0;
        this.links = Array.from(document.querySelectorAll('.steps a'));
        this.where = pick(document, '.spoken', HTMLElement);
        this.back = pick(document, '.back', HTMLButtonElement);
        this.next = pick(document, '.next', HTMLButtonElement);
        this.back.addEventListener('click', () => this.turnTo(this.index - 1));
        this.next.addEventListener('click', () => this.goOn());
        document.addEventListener('toggle', () => this.showButtons(), true);
        addEventListener('hashchange', () => this.followAddress(true));
        this.followAddress(false);
    }

    /** The current step's answer, while it is hidden. */
    hiddenAnswer() {
        const answer = this.players[this.index].section.querySelector('.answer:not([open])');
        return answer instanceof HTMLDetailsElement ? answer : null;
    }

    /** Reveals the answer if one is hidden, as the program's Next does. */
    goOn() {
        const answer = this.hiddenAnswer();
        if (!answer) return this.turnTo(this.index + 1);
        answer.open = true;
        answer.scrollIntoView({ block: 'nearest' });
        this.showButtons();
    }

    /**
     * The focus stays on the button, so that it can be pressed again.
     * @param {number} index
     */
    turnTo(index) {
        this.enter(index, false);
        scrollTo(0, 0);
        history.pushState(null, '', `#${this.players[index].section.id}`); // last, since a preview may refuse it
    }

    /** @param {boolean} takesFocus */
    followAddress(takesFocus) {
        const named = this.players.findIndex(player => `#${player.section.id}` === location.hash);
        this.enter(Math.max(named, 0), takesFocus);
    }

    /**
     * @param {number} index
     * @param {boolean} takesFocus
     */
    enter(index, takesFocus) {
        this.index = index;
        this.players.forEach((player, k) => {
            player.pause();
            player.section.classList.toggle('elsewhere', k !== index);
            this.links[k].setAttribute('aria-current', k === index ? 'step' : 'false');
        });
        this.showButtons();
        if (!takesFocus) return;
        pick(this.players[index].section, 'h2', HTMLElement).focus({ preventScroll: true });
        scrollTo(0, 0);
    }

    showButtons() {
        const isHidden = this.hiddenAnswer() !== null;
        this.back.disabled = this.index === 0;
        this.next.disabled = this.index === this.players.length - 1 && !isHidden;
        this.where.textContent = this.links[this.index].textContent;
        this.next.textContent = isHidden ? 'Reveal' : 'Next';
    }
}

function start() {
    document.documentElement.classList.add('has-script');
    const parts = Array.from(pick(document, '#parts', HTMLTemplateElement).content.children);
    const players = Array.from(document.querySelectorAll('section'), section => new Player(section, parts));
    const lesson = document.querySelector('.steps') ? new Lesson(players) : null;
    for (const { section } of players) {
        const answer = section.querySelector('.answer');
        answer?.addEventListener('toggle', () => section.classList.toggle('revealed', answer.hasAttribute('open')));
    }
    document.addEventListener('keydown', event => {
        if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
        if (event.target instanceof Element && players[lesson?.index ?? 0].press(event.key, event.target))
            event.preventDefault();
    });
    setUpTheme();
}

start();
