package uitest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// page is one tab. Its test fails if the console gets any message that was not expected.
type page struct {
	*site
	ctx context.Context
	// refusals holds the HTTP statuses that the test provokes, which a browser logs.
	refusals []int
}

func (s *site) open(fragment string) *page {
	s.Helper()
	parent, err := chromium()
	must(s, err)
	ctx, closeTab := chromedp.NewContext(parent)
	s.Cleanup(closeTab)
	p := &page{site: s, ctx: ctx}
	console := chromedp.Console(ctx)
	s.Cleanup(func() {
		const last = "the test has ended"
		evaluate[any](p, "console.log", last)
		for message, err := range console {
			if must(s, err); message.Text == last {
				break
			}
			provoked := func(status int) bool { return strings.Contains(message.Text, fmt.Sprint("with a status of ", status)) }
			if message.Type != "debug" && !slices.ContainsFunc(p.refusals, provoked) {
				s.Errorf("console %s: %s (%s)", message.Type, message.Text, message.URL)
			}
		}
	})
	p.do(chromedp.Navigate(s.url + fragment))
	evaluate[any](p, guard)
	return p
}

func (p *page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	must(p, chromedp.Do(ctx, actions...))
}

// evaluate calls a JavaScript function in the page.
func evaluate[T any](p *page, function string, arguments ...any) T {
	p.Helper()
	list, err := json.Marshal(append([]any{}, arguments...))
	must(p, err)
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](fmt.Sprintf("(async () => await (%s)(...%s) ?? false)()", function, list), chromedp.EvalAwaitPromise))
	must(p, err)
	return value
}

// await fails with the page's text if a condition never holds.
func (p *page) await(what string, holds func() bool) {
	p.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("gave up waiting for %s; the page says:\n%s", what, p.texts("body"))
		}
	}
}

// texts returns the text of each element that matches, with its spaces folded.
func (p *page) texts(selector string) []string {
	p.Helper()
	return evaluate[[]string](p, `s => [...document.querySelectorAll(s)].map(e => (e.innerText ?? e.textContent).replace(/\s+/g, ' ').trim())`, selector)
}

// sees waits until one matching element holds all the parts.
func (p *page) sees(selector string, parts ...string) {
	p.Helper()
	p.await(fmt.Sprintf("%q in %s", parts, selector), func() bool {
		return slices.ContainsFunc(p.texts(selector), func(text string) bool {
			return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, part) })
		})
	})
}

// lists waits until the matching elements have exactly these texts, in this order.
func (p *page) lists(selector string, want ...string) {
	p.Helper()
	p.await(fmt.Sprintf("%s to be %q, in order", selector, want), func() bool { return slices.Equal(p.texts(selector), want) })
}

// shows waits until the matching elements have exactly these texts, in any order.
func (p *page) shows(selector string, want ...string) {
	p.Helper()
	want = slices.Sorted(slices.Values(want))
	p.await(fmt.Sprintf("%s to be %q", selector, want), func() bool {
		return slices.Equal(slices.Sorted(slices.Values(p.texts(selector))), want)
	})
}

// locate finds the middle of the last enabled control with a name, once it is still and uncovered.
const locate = `async name => {
	const nameOf = e => e.ariaLabel ?? (e.labels?.[0] ?? e).innerText.replace(/\s+/g, ' ').trim();
	const controls = (document.querySelector('dialog[open]') ?? document).querySelectorAll('button, a, input, select, [role=option], [role=textbox]');
	const control = [...controls].findLast(e => !e.disabled && e.ariaDisabled !== 'true' && (name.endsWith('…') ? nameOf(e).startsWith(name.slice(0, -1)) : nameOf(e) === name));
	control?.scrollIntoView({block: 'nearest'});
	const middle = () => { const r = control.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2]; };
	const before = control && middle();
	window.aim = control;
	await new Promise(requestAnimationFrame);
	return control && String(before) === String(middle()) && control.contains(document.elementFromPoint(...before)) ? before : [];
}`

// find returns the middle of a control. A name that ends in "…" is a beginning.
func (p *page) find(name string) (x, y float64) {
	p.Helper()
	var at []float64
	p.await("the control "+name, func() bool {
		at = evaluate[[]float64](p, locate, name)
		return len(at) == 2
	})
	return at[0], at[1]
}

// guard swallows a click that misses its control, which may move or be disabled at any moment.
// The editor's completions act when the button goes down.
const guard = `() => {
	for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) addEventListener(type, event => {
		if (!window.aim) return;
		if (aim.contains(event.target) && aim.ariaDisabled !== 'true') {
			if (type === 'click' || type === 'mousedown' && aim.closest('.cm-tooltip')) aim = null;
		} else {
			event.preventDefault();
			event.stopImmediatePropagation();
		}
	}, true);
}`

// click clicks controls in turn.
func (p *page) click(names ...string) {
	p.Helper()
	for _, name := range names {
		p.await("a click to reach "+name, func() bool {
			p.Helper()
			p.do(chromedp.MouseClickXY(p.find(name)))
			return evaluate[bool](p, `() => aim === null`)
		})
	}
}

func (p *page) press(keys string, modifiers ...chromedp.Modifier) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// fill replaces the text of a field.
func (p *page) fill(name, text string) {
	p.Helper()
	p.click(name)
	p.press("a", chromedp.ModifierCtrl)
	_, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text})
	must(p, err)
}

// choose picks an option of a select element, whose own menu a headless browser does not draw.
func (p *page) choose(name, value string) {
	p.Helper()
	p.await("the choice "+name, func() bool {
		return evaluate[bool](p, `(name, value) => {
			const select = [...document.querySelectorAll('select')].findLast(e => e.ariaLabel === name);
			if (select) select.value = value;
			return select?.value === value && select.dispatchEvent(new Event('change'));
		}`, name, value)
	})
}

func (p *page) logIn(user, password string) {
	p.Helper()
	p.fill("User", user)
	p.fill("Password", password)
	p.press(kb.Enter)
}

// run types a query into the editor and starts it.
func (p *page) run(query string) {
	p.Helper()
	p.click("Editor")
	p.fill("Query text", query)
	p.click("Run")
}

// download clicks a control, and returns the file that it saves.
func (p *page) download(control, name string) string {
	p.Helper()
	dir := p.TempDir()
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: dir})
	must(p, err)
	p.click(control)
	var content []byte
	p.await("the file "+name, func() bool {
		content, _ = os.ReadFile(filepath.Join(dir, name)) // it is missing until it is whole
		return len(content) > 0
	})
	return string(content)
}
