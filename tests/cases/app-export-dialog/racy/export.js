const source = `
  onmessage = ({ data: { status, rows } }) => {
    const csv = rows.map((row) => row.join(',')).join('\\n');
    postMessage(new Blob([csv], { type: 'text/csv' }));
    Atomics.store(status, 0, 1);
    Atomics.notify(status, 0);
  };
`;

export async function exportRows(rows) {
  const dialog = document.querySelector('#exporting');
  const status = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));

  worker.onmessage = ({ data }) => {
    document.querySelector('#download').href = URL.createObjectURL(data);
  };
  dialog.showModal();
  worker.postMessage({ status, rows });

  await Atomics.waitAsync(status, 0, 0); // race: valid-atomics
  dialog.close();
}

document.querySelector('#export').onclick = () => exportRows([['id', 'name'], [1, 'bolt']]);
