/** Runs in the browser. Without it the page still shows everything, unfiltered. */
export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const lists = (list, word) => list.split(' ').includes(word);

function setUpFilters(form, files) {
  const fold = document.getElementById('fold');
  const shownFiles = () => files.filter((file) => !file.hidden);

  function filter() {
    const id = form.elements.migration.value;
    const name = form.elements.file.value.trim().toLowerCase();
    const isChosen = (element) => !id || lists(element.dataset.ids, id);
    for (const file of files) {
      file.hidden = !isChosen(file) || !file.dataset.name.toLowerCase().includes(name);
      for (const hunk of all('.hunk', file)) hunk.hidden = !isChosen(hunk);
    }
    document.getElementById('shown').value = shownFiles().length + ' of ' + files.length + ' files';
  }

  function goTo(file) {
    file.querySelector('summary').focus({ preventScroll: true });
    file.scrollIntoView();
  }

  function step(direction) {
    const shown = shownFiles();
    const at = shown.indexOf(document.activeElement.closest('.file'));
    const firstInView = shown.find((file) => file.getBoundingClientRect().bottom > form.offsetHeight);
    const next = at < 0 ? firstInView : shown[at + direction];
    if (next) goTo(next);
  }

  form.hidden = false;
  filter();
  // What sticks below the filters, or is scrolled to, must clear them.
  new ResizeObserver(() => document.body.style.setProperty('--filters', form.offsetHeight + 'px')).observe(form);

  form.addEventListener('input', () => {
    filter();
    if (form.getBoundingClientRect().top <= 0) form.parentElement.scrollIntoView();
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    step(1);
  });
  fold.addEventListener('click', () => {
    const open = fold.textContent === 'Expand all';
    for (const file of files) file.open = open;
    fold.textContent = open ? 'Collapse all' : 'Expand all';
  });
  addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target === form.elements.file) return;
    if (event.key === 'j') step(1);
    else if (event.key === 'k') step(-1);
    else if (event.key === '/') form.elements.file.focus();
    else return;
    event.preventDefault();
  });
  // A link to a file works even when the file is folded or filtered out.
  addEventListener('click', (event) => {
    const link = event.target.closest('[href^="#file-"]');
    if (!link) return;
    const file = document.querySelector(link.getAttribute('href'));
    if (file.hidden) form.reset();
    filter();
    file.open = true;
    setTimeout(() => goTo(file));
  });
}

function setUpPicture(svg) {
  function highlight(chosen) {
    const id = chosen?.dataset.id;
    svg.classList.toggle('chosen', Boolean(chosen));
    for (const box of all('.box', svg)) {
      box.classList.toggle('self', box === chosen);
      box.classList.toggle('loaded', Boolean(chosen) && lists(chosen.dataset.loads, box.dataset.id));
      box.classList.toggle('loader', lists(box.dataset.loads, id));
    }
    for (const arrow of all('path', svg)) {
      arrow.classList.toggle('self', arrow.dataset.from === id || arrow.dataset.to === id);
    }
  }
  const canvas = svg.parentElement;
  for (const type of ['mouseover', 'focusin']) canvas.addEventListener(type, (event) => highlight(event.target.closest('.box')));
  for (const type of ['mouseleave', 'focusout']) canvas.addEventListener(type, () => highlight(null));
}

all('#filters').forEach((form) => setUpFilters(form, all('.file')));
all('svg').forEach(setUpPicture);
`;
