let dictionary = new Set();
onmessage = ({ data }) => {
  switch (data.type) {
    case 'dictionary':
      dictionary = data.known;
      break;
    case 'check':
      postMessage(data.text.split(/\s+/).filter((word) => !dictionary.has(word)));
  }
};
