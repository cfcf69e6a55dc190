// Switch between frames that the library drew when the book was built. Nothing is solved here.
(() => {
  const figure = document.currentScript.parentElement;
  const { labels, frames } = JSON.parse(figure.querySelector("script[type='application/json']").text);
  const sliders = [...figure.querySelectorAll("input")];
  const image = figure.querySelector("img");
  const start = image.src;
  const show = () => {
    const frame = frames[sliders.reduce((at, s, i) => at * labels[i].length + Number(s.value), 0)];
    sliders.forEach((slider, i) => {
      slider.setAttribute("aria-valuetext", labels[i][slider.value]);
      slider.nextElementSibling.textContent = labels[i][slider.value];
    });
    image.src = frame.source || start;
    image.alt = frame.alt;
    figure.querySelector(".sg-numbers").innerHTML = frame.numbers;
  };
  sliders.forEach((slider) => slider.addEventListener("input", show));
  sliders.forEach((slider) => (slider.disabled = false));
})();
