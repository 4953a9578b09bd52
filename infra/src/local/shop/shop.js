// All that a shop needs of Torana: who is signed in, the cart, the wishlist and two gates.
import { createClient } from '/client/index.js';
import { PRODUCTS } from './products.js';

const torana = createClient();
const money = new Intl.NumberFormat('en-IN', {
  style: 'currency',
  currency: 'INR',
  maximumFractionDigits: 0,
});
const atCheckout = location.pathname === '/checkout';

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const find = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));

/** @param {string} selector */
function stamp(selector) {
  const template = /** @type {HTMLTemplateElement} */ (find(selector));
  return /** @type {HTMLElement} */ (find('li', template.content).cloneNode(true));
}

/** @param {string} textContent */
function say(textContent) {
  const message = Object.assign(document.createElement('p'), { textContent });
  find('.toasts').replaceChildren(message);
  setTimeout(() => message.remove(), 5000);
}

/** @type {(button: HTMLElement, label: string, action: () => Promise<unknown>) => void} */
function onClick(button, label, action) {
  button.ariaLabel = label;
  button.onclick = () => action().catch((error) => say(error.message));
}

/** @param {(typeof PRODUCTS)[number]} product */
function productCard({ productId, name, rupees, color, art, soldOut }) {
  const card = stamp('#product');
  card.id = productId;
  find('h2', card).textContent = name;
  find('.price', card).textContent = soldOut ? 'Sold out' : money.format(rupees);
  find('svg', card).style.color = color;
  find('path', card).setAttribute('d', art);

  const wish = find('.wish', card);
  const wished = () => torana.wishlist.items.some((line) => line.productId === productId);
  torana.wishlist.subscribe(() => (wish.ariaPressed = `${wished()}`));
  onClick(wish, `Wishlist: ${name}`, () => torana.wishlist[wished() ? 'remove' : 'add']({ productId }));

  const buy = find('.buy', card);
  buy.textContent = soldOut ? 'Notify me' : 'Add to cart';
  onClick(buy, `${buy.textContent}: ${name}`, () =>
    soldOut
      ? notifyMe(productId)
      : torana.cart.add({ productId }).then(() => say(`${name} is in your cart.`)),
  );
  return card;
}

/** A guest gets a prompt, and stays here unless they choose to sign in. @param {string} productId */
async function notifyMe(productId) {
  const prompt = (/** @type {() => void} */ signIn) => {
    find('#prompt-sign-in').onclick = signIn;
    document.querySelector('dialog')?.showModal();
  };
  const session = await torana.guard({ roles: ['BUYER'], returnTo: `/#${productId}`, prompt });
  if (session) say(`A real shop would now arrange to write to ${session.user.email}.`);
}

/** @param {import('/client/index.js').Line[]} lines */
function drawCart(lines) {
  const focused = document.querySelector('#lines :focus')?.ariaLabel;
  let total = 0;
  const rows = lines.map(({ productId, variantId, qty = 1 }) => {
    const { name = productId, rupees = 0 } =
      PRODUCTS.find((product) => product.productId === productId) ?? {};
    const row = stamp('#line');
    total += rupees * qty;
    find('.name', row).textContent = name;
    find('.qty', row).textContent = `${qty}`;
    onClick(find('.less', row), `One less: ${name}`, () =>
      torana.cart.setQuantity({ productId, variantId }, qty - 1),
    );
    onClick(find('.more', row), `One more: ${name}`, () => torana.cart.add({ productId, variantId }));
    return row;
  });
  find('#lines').replaceChildren(...rows);
  const buttons = [...find('#lines').querySelectorAll('button')];
  if (focused) (buttons.find((button) => button.ariaLabel === focused) ?? find('#cart-title')).focus();
  find('#total span').textContent = money.format(total);
  find('#total').hidden = lines.length === 0;
  find('#nothing').hidden = lines.length > 0;
  find('#checkout').hidden = atCheckout || lines.length === 0;
  find('#kept').hidden = find('#checkout').hidden || Boolean(torana.session.user);
}

find('#products').append(...PRODUCTS.map(productCard));
find('#products').hidden = atCheckout;
onClick(find('#sign-out'), 'Sign out', () => torana.signOut().then(() => location.assign('/')));
onClick(find('#checkout'), 'Check out', async () => {
  if (await torana.guard({ roles: ['BUYER'], returnTo: '/checkout' })) location.assign('/checkout');
});

torana.cart.subscribe(drawCart);
torana.subscribe(({ status, user }) => {
  find('#sign-in').hidden = status === 'loading' || Boolean(user);
  if (!user && document.activeElement === find('#sign-out')) find('#sign-in').focus();
  find('#account').hidden = find('#sign-out').hidden = !user;
});

if (atCheckout) {
  document.title = find('#title').textContent = 'Checkout';
  find('#lead').textContent = '';
  torana.guard({ roles: ['BUYER'] }).then(
    (session) => {
      if (session)
        find('#lead').textContent =
          `Ordering as ${session.user.profileName}. A real shop takes payment here.`;
    },
    (error) => (find('#lead').textContent = error.message),
  );
} else {
  torana.start();
}
