// Canvas and CanvasText follow the page's `color-scheme`.
// React 18 escapes quotes and angle brackets in a server-rendered style sheet, so this has none.
export const STYLE = `
.torana-menu { position: relative; display: inline-block }
.torana-menu-button {
  display: flex; align-items: center; gap: .5em; min-height: 2.75em; padding: .25em .5em;
  border: 0; border-radius: var(--torana-radius, .5em); background: none; color: inherit; font: inherit; cursor: pointer
}
.torana-menu-initial {
  display: grid; place-items: center; flex: none; width: 2em; height: 2em; border-radius: 50%;
  background: var(--torana-accent, #4338ca); color: var(--torana-on-accent, #fff); font-weight: 600
}
.torana-menu-name { max-width: 12em; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.torana-menu-panel {
  position: absolute; z-index: 1000; top: calc(100% + .25em); inset-inline-end: 0; box-sizing: border-box;
  width: 16em; max-width: 90vw; padding: .375em; border: 1px solid #8886; border-radius: var(--torana-radius, .5em);
  background: var(--torana-background, Canvas); color: var(--torana-text, CanvasText); box-shadow: 0 .5em 1.5em #0003
}
.torana-menu-panel :is(a, button, p) {
  display: block; box-sizing: border-box; width: 100%; margin: 0; padding: .625em .75em; border: 0; border-radius: .25em;
  background: none; color: inherit; font: inherit; text-align: start; text-decoration: none; overflow-wrap: anywhere
}
.torana-menu-button:hover, .torana-menu-panel :is(a, button):hover { background: #8882; cursor: pointer }
.torana-menu-panel [aria-disabled=true] { opacity: .6 }
.torana-menu-panel .torana-menu-email { font-size: .875em; opacity: .75 }
.torana-menu-panel .torana-menu-error { border-inline-start: .25em solid #dc2626; background: #dc262620; font-size: .875em }
`;
