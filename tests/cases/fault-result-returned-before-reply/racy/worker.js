onmessage = (e) => postMessage([...e.data].reduce((h, c) => h * 31 + c.charCodeAt(0), 0));
