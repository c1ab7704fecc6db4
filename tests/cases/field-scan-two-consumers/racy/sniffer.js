onmessage = ({ data }) => {
  const magic = new TextDecoder().decode(data);
  postMessage(magic === '%PDF' ? 'pdf' : 'unknown');
};
