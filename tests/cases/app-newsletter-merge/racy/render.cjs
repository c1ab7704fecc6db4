const workerpool = require('workerpool');

function render({ edition, name, plan }) {
  return `Dear ${name},\n\nHere is edition ${edition}, part of your ${plan} plan.`;
}

workerpool.worker({ render });
