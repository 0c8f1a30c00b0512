{# What stands in a signature field: the signer's block, or in a binder, where to find it. #}
<document size="7.5" color="#1a1a1a">
  <box fill="{{ tint }}" padding="4 7">
    {% if original %}
    <text size="9" bold="true" color="{{ ink }}">Reading copy, without its signature</text>
    <text>The signed original is {{ original }}.</text>
    {% else %}
    <text size="9" color="{{ ink }}">Digitally signed by <b>{{ signer }}</b></text>
    <text>{{ time }}, by the signer’s own clock</text>
    {% endif %}
  </box>
</document>
